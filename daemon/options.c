/* SPDX-License-Identifier: MIT */
#include "options.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/options.h"
#include "base/socket_path.h"
#include "config.h"
#include "log.h"

static void parse_or_exit(const struct usage *usage, char **argv)
{
	struct buffer help = { 0 };
	struct error error;

	switch (options_read(usage, argv, &error)) {
	case OPTIONS_RUN:
		return;
	case OPTIONS_HELP:
		options_help(&help, usage);
		printf("%s\nSee vfdd(8) and vfdd.toml(5).\n", buffer_text(&help));
		buffer_release(&help);
		exit(EXIT_SUCCESS);
	case OPTIONS_VERSION:
		puts("vfdd " VFDD_VERSION);
		exit(EXIT_SUCCESS);
	default:
		log_error("%s (see --help)", error.text);
		exit(EXIT_USAGE);
	}
}

struct options options_parse(int argc, char **argv)
{
	struct options given = { .socket = socket_path_default() };
	const struct option_spec options[] = {
		{ "--config", "FILE", "the config (" DEFAULT_CONFIG_PATH ")", 'c',
		  .text = &given.config },
		{ "--socket", "PATH", "where to listen ($VFDD_SOCKET, else " DEFAULT_SOCKET ")",
		  's', .text = &given.socket },
		{ "--state", "FILE", "keep what is on show in FILE, across restarts",
		  .text = &given.state },
		{ "--check", NULL, "check the config and exit; no pin is touched",
		  .flag = &given.check },
		{ "--trace", "FILE", "record the bit-banged pins as a VCD file",
		  .text = &given.trace },
		{ "--power-off", NULL, "switch off the enable pins that a crash left on, and exit",
		  .flag = &given.power_off },
		{ "--verbose", NULL, "also log clients and their errors", 'v',
		  .flag = &given.verbose },
		{ 0 },
	};
	const struct usage usage = {
		.intro =
			"Usage: vfdd [OPTION]...\n"
			"Drive Princeton display controllers over GPIO, and serve clients such as vfdctl.\n"
			"If the default config is missing, there is one simulated display.",
		.options = options,
		.operand_advice = "a config file goes after -c",
	};

	parse_or_exit(&usage, argv);
	return given;
}
