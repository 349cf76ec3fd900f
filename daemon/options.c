/* SPDX-License-Identifier: MIT */
#include "options.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "config.h"
#include "log.h"

#define DEFAULT_SOCKET "/run/vfdd.sock"

static const char help[] =
	"Usage: vfdd [OPTION]...\n"
	"Drive Princeton display controllers over GPIO, and serve clients such as vfdctl.\n"
	"\n"
	"  -c, --config FILE  the config (default " DEFAULT_CONFIG_PATH ",\n"
	"                     and without that file one simulated display)\n"
	"  -s, --socket PATH  where to listen (default $VFDD_SOCKET, else " DEFAULT_SOCKET ")\n"
	"      --state FILE   keep what is on show in FILE, across restarts\n"
	"      --check        check the config and exit; no pin is touched\n"
	"      --trace FILE   record the bit-banged pins as a VCD file\n"
	"      --power-off    switch off the enable pins that a crash left on, and exit\n"
	"  -v, --verbose      also log clients and their errors\n"
	"  -h, --help         show this help\n"
	"      --version      show the version\n"
	"\n"
	"See vfdd(8) and vfdd.toml(5).\n";

static const struct option long_options[] = {
	{ "config", required_argument, NULL, 'c' }, { "socket", required_argument, NULL, 's' },
	{ "state", required_argument, NULL, 'S' },  { "trace", required_argument, NULL, 'T' },
	{ "check", no_argument, NULL, 'C' },	    { "power-off", no_argument, NULL, 'P' },
	{ "verbose", no_argument, NULL, 'v' },	    { "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },	    { NULL },
};

static _Noreturn void refuse(void)
{
	fputs("Try `vfdd --help`.\n", stderr);
	exit(EXIT_USAGE);
}

static void take_option(struct options *options, int option)
{
	switch (option) {
	case 'c':
		options->config = optarg;
		break;
	case 's':
		options->socket = optarg;
		break;
	case 'S':
		options->state = optarg;
		break;
	case 'T':
		options->trace = optarg;
		break;
	case 'C':
		options->check = true;
		break;
	case 'P':
		options->power_off = true;
		break;
	case 'v':
		options->verbose = true;
		break;
	case 'h':
		fputs(help, stdout);
		exit(EXIT_SUCCESS);
	case 'V':
		puts("vfdd " VFDD_VERSION);
		exit(EXIT_SUCCESS);
	default:
		refuse();
	}
}

struct options options_parse(int argc, char **argv)
{
	const char *socket = getenv("VFDD_SOCKET");
	struct options options = { .socket = socket && *socket ? socket : DEFAULT_SOCKET };
	int option;

	while ((option = getopt_long(argc, argv, "c:s:vh", long_options, NULL)) != -1)
		take_option(&options, option);
	if (optind < argc) {
		log_error("unexpected argument \"%s\"; a config file goes after -c", argv[optind]);
		refuse();
	}
	return options;
}
