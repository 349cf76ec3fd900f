/* SPDX-License-Identifier: MIT */
#pragma once

#include "vfdctl/ctl.h"

#define ANY_NUMBER SIZE_MAX

struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *details;
	uint64_t options;
	size_t least, most; /* operands */

	/* What its operands may be. For one that depends on the first, words_after() is asked. */
	const char *const *words[2];
	const char *const *(*words_after)(const char *first, size_t position);

	/* NULL for a program of its own, vfdctl-NAME, which parses its own arguments. */
	int (*run)(struct ctl *ctl);
};

extern const struct command text_command, clock_command, icon_command, bar_command, led_command,
	raw_command, glyph_command, clear_command, dim_command, power_command, test_command,
	reload_command, sim_command, keys_command, inputs_command, status_command, show_command,
	watch_command;

/* In the order of the help, up to a NULL. */
extern const struct command *const command_table[];

/* Set @ctl's command. */
int command_select(struct ctl *ctl, const char *name);

/* The help for @command, or for vfdctl if that is NULL. */
void command_print_help(const struct command *command);

/* Replace this process by the program for @ctl's command. Returns only on failure. */
int command_exec(struct ctl *ctl);

/* Print what may follow @arguments on a command line, a word a line. */
void command_complete(char **arguments);
