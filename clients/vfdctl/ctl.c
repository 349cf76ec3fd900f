/* SPDX-License-Identifier: MIT */
#include "vfdctl/ctl.h"

#include <stdio.h>
#include <string.h>

#include "client/encode.h"

json_t *ctl_call(struct ctl *ctl, const char *method, json_t *params)
{
	if (!ctl->connected && rpc_connect(ctl->vfd, &ctl->error) < 0) {
		json_decref(params);
		return NULL;
	}
	ctl->connected = true;
	return rpc_call(ctl->vfd, method, params, &ctl->error);
}

static int finish(struct ctl *ctl, json_t *result, void (*print)(const json_t *result))
{
	if (!result)
		return -ctl->error.code;
	if (ctl->options[OPTION_JSON])
		print_json(result);
	else if (print)
		print(result);
	json_decref(result);
	return 0;
}

int ctl_request(struct ctl *ctl, const char *method, json_t *params)
{
	return finish(ctl, ctl_call(ctl, method, params), NULL);
}

int ctl_query(struct ctl *ctl, const char *method, void (*print)(const json_t *result))
{
	return finish(ctl, ctl_call(ctl, method, NULL), print);
}

void print_line(const char *format, ...)
{
	struct error line;
	va_list args;

	va_start(args, format);
	error_vformat(&line, 0, format, args);
	va_end(args);
	puts(line.text);
}

void print_json(const json_t *value)
{
	json_dumpf(value, stdout, ENCODE_FLAGS);
	putchar('\n');
}

int flush_output(struct ctl *ctl)
{
	if (fflush(stdout) == 0 && !ferror(stdout))
		return 0;
	return error_set(&ctl->error, errno ?: EIO, "cannot write the output: %s", strerror(errno));
}
