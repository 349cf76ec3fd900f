/* SPDX-License-Identifier: MIT */
#include "vfdctl/command.h"

#include <stdio.h>
#include <string.h>

#include "base/suggest.h"

static int run_help(struct ctl *ctl)
{
	if (!ctl->count) {
		command_print_help(NULL);
		return 0;
	}

	int code = command_select(ctl, ctl->operands[0]);

	if (code < 0)
		return code;
	if (!ctl->command->run) {
		ctl->count = 0;
		ctl->options[OPTION_HELP] = "";
		return command_exec(ctl);
	}
	command_print_help(ctl->command);
	return 0;
}

static const struct command help_command = {
	.name = "help",
	.operands = "[COMMAND]",
	.summary = "explain a command",
	.most = 1,
	.words = { WORDS("@commands") },
	.run = run_help,
};

static const struct command map_command = {
	.name = "map",
	.summary = "make a panel file for unknown glass, by answering questions",
};

static const struct command doctor_command = {
	.name = "doctor",
	.summary = "find out why the panel stays dark",
};

const struct command *const command_table[] = {
	&text_command,	&clock_command, &icon_command,	 &bar_command,	  &led_command,
	&dim_command,	&power_command, &raw_command,	 &glyph_command,  &clear_command,
	&test_command,	&keys_command,	&inputs_command, &status_command, &show_command,
	&watch_command, &map_command,	&doctor_command, &reload_command, &sim_command,
	&help_command,	NULL,
};

int command_select(struct ctl *ctl, const char *name)
{
	struct suggestion suggestion = { .wanted = name };

	for (const struct command *const *command = command_table; *command; command++) {
		ctl->command = *command;
		if (strcmp(ctl->command->name, name) == 0)
			return 0;
		suggestion_offer(&suggestion, ctl->command->name);
	}
	ctl->command = NULL;
	error_format(&ctl->error, BAD_USAGE, "unknown command \"%s\"", name);
	return suggestion_append(&suggestion, &ctl->error);
}

static void print_options(uint64_t options)
{
	puts("\nOptions:");
	for (size_t id = 0; id < OPTION_END; id++) {
		const struct option_info *option = &option_table[id];
		char letter[] = { '-', option->letter, ',', '\0' };
		char form[32];

		if (!(options & BIT(id)))
			continue;
		snprintf(form, sizeof(form), "%s %s", option->name, option->value ?: "");
		printf("  %-3s %-17s %s\n", option->letter ? letter : "", form, option->help);
	}
}

static void print_overview(void)
{
	puts("Usage: vfdctl [-s SOCKET] [-d DISPLAY] [--json] COMMAND ...\n\n"
	     "Show things on a front panel and read its keys, through the vfdd daemon.\n\n"
	     "Commands:");
	for (const struct command *const *command = command_table; *command; command++)
		printf("  %-8s %s\n", (*command)->name, (*command)->summary);
	print_options(GLOBAL_OPTIONS);
	puts("\nExit status: 0 done, 1 refused or failed, 2 bad usage, 3 no daemon.\n"
	     "Start with \"vfdctl text HELLO\"; \"vfdctl COMMAND --help\" tells more.");
}

void command_print_help(const struct command *command)
{
	if (!command) {
		print_overview();
		return;
	}
	printf("Usage: vfdctl %s [OPTION...]%s%s\n\n", command->name, command->operands ? " " : "",
	       command->operands ?: "");
	printf("%c%s.\n", command->summary[0] - 'a' + 'A', command->summary + 1);
	if (command->details)
		printf("\n%s\n", command->details);
	print_options((command->options | GLOBAL_OPTIONS) & ~TAKES(VERSION));
}
