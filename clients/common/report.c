/* SPDX-License-Identifier: MIT */
#include "common/report.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/rpc.h"

void report(const char *format, ...)
{
	struct error line;
	va_list args;

	va_start(args, format);
	error_vformat(&line, 0, format, args);
	va_end(args);
	fprintf(stderr, "%s: %s\n", program_invocation_short_name, line.text);
}

enum exit_status report_rpc_error(const struct error *error)
{
	report("%s", error->text);
	return rpc_is_down(error->code) || error->code == EACCES ? EXIT_NO_DAEMON : EXIT_FAILED;
}

void complaint_make(struct complaint *complaint, const char *text)
{
	struct error error;

	error_format(&error, EIO, "%s", text);
	if (strcmp(error.text, complaint->last.text) != 0)
		report("%s", error.text);
	complaint->last = error;
}

void complaint_end(struct complaint *complaint, const char *relief)
{
	if (complaint->last.code)
		report("%s", relief);
	complaint->last = (struct error){ 0 };
}
