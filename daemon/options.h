/* SPDX-License-Identifier: MIT */
/* The daemon's command line. */
#pragma once

#include <stdbool.h>

#define EXIT_USAGE 2

struct options {
	const char *config; /* NULL for the default */
	const char *socket;
	const char *state;
	const char *trace;
	bool check;
	bool power_off;
	bool verbose;
};

/* Exits after --help, --version or a mistake. */
struct options options_parse(int argc, char **argv);
