/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/service.h"

#define MAX_PRIORITY 100

void service_bad_usage(const char *format, ...)
{
	struct error error;
	va_list args;

	va_start(args, format);
	error_vformat(&error, EINVAL, format, args);
	va_end(args);
	report("%s; see --help", error.text);
	exit(EXIT_USAGE);
}

int service_number(const char *option, const char *text, int least, int most)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end || number < least || number > most)
		service_bad_usage("%s takes a number from %d to %d, not \"%s\"", option, least,
				  most, text);
	return (int)number;
}

int service_next_option(struct service *service, int argc, char **argv,
			const struct option *options, const char *usage)
{
	for (;;) {
		const char *word = argv[optind];
		int option = getopt_long(argc, argv, "+:d:hp:s:", options, NULL);

		switch (option) {
		case 's':
			service->socket_path = optarg;
			break;
		case 'd':
			service->display = optarg;
			break;
		case 'F':
			service->field = optarg;
			break;
		case 'P':
			service->priority = service_number("--priority", optarg, 0, MAX_PRIORITY);
			break;
		case 'h':
			fputs(usage, stdout);
			exit(EXIT_DONE);
		case 'V':
			printf("%s %s\n", program_invocation_short_name, VFDD_VERSION);
			exit(EXIT_DONE);
		case ':':
			service_bad_usage("%s needs a value", word);
		case '?':
			service_bad_usage("unknown option \"%s\"", word);
		case -1:
			if (optind < argc)
				service_bad_usage("unexpected argument \"%s\"", argv[optind]);
			return 0;
		default:
			return option;
		}
	}
}
