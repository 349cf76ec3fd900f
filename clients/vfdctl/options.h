/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>

#include "base/macros.h"

/*
 * A list of words that may stand somewhere, for checking and for completion. A word that starts
 * with @ stands for the daemon's names of that kind.
 */
#define WORDS(...) ((const char *const[]){ __VA_ARGS__, NULL })

enum option_id {
	OPTION_FIELD,
	OPTION_ALIGN,
	OPTION_SCROLL,
	OPTION_SPEED,
	OPTION_BLINK,
	OPTION_RAM,
	OPTION_ICON,
	OPTION_BAR,
	OPTION_LED,
	OPTION_LAYER,
	OPTION_PRIORITY,
	OPTION_FOR,
	OPTION_OWNED,
	OPTION_ALL,
	OPTION_FORGET,
	OPTION_ON,
	OPTION_COUNT,
	OPTION_EXEC,
	OPTION_MATRIX,
	OPTION_FOLLOW,
	OPTION_SVG,
	OPTION_ASCII,
	OPTION_HOLD,
	OPTION_SOCKET,
	OPTION_DISPLAY,
	OPTION_JSON,
	OPTION_HELP,
	OPTION_VERSION,
	OPTION_END,
};

#define TAKES(name) BIT(OPTION_##name)
#define GLOBAL_OPTIONS (TAKES(SOCKET) | TAKES(DISPLAY) | TAKES(JSON) | TAKES(HELP) | TAKES(VERSION))
#define LAYER_OPTIONS (TAKES(LAYER) | TAKES(PRIORITY) | TAKES(FOR) | TAKES(OWNED))

struct option_info {
	const char *name;
	const char *value; /* its name in the help; NULL for a flag */
	const char *help;
	const char *const *words;
	char letter;
};

extern const struct option_info option_table[OPTION_END];

struct ctl;

/* Sort the arguments after argv[0] into @ctl's command, options and operands. */
int options_parse(struct ctl *ctl, char **arguments);

/* The options that go with @ctl's command, a bit each. */
uint64_t options_allowed(const struct ctl *ctl);
