/* SPDX-License-Identifier: MIT */
#include "vfdctl/options.h"

#include <ctype.h>
#include <string.h>

#include "base/suggest.h"
#include "vfdctl/command.h"

const struct option_info option_table[OPTION_END] = {
	[OPTION_FIELD] = { "--field", "NAME", "which of the panel's text fields",
			   WORDS("@fields") },
	[OPTION_ALIGN] = { "--align", "HOW", "left (the default), center or right",
			   WORDS("left", "center", "right") },
	[OPTION_SCROLL] = { "--scroll", "HOW", "for long text: auto (the default), bounce or off",
			    WORDS("auto", "bounce", "off") },
	[OPTION_SPEED] = { "--speed", "CELLS", "cells scrolled a second (4)" },
	[OPTION_BLINK] = { "--blink", NULL, "blink the text, or a clock's colon" },
	[OPTION_RAM] = { "--ram", "NAME", "on a PT6302: dcram (the default), cgram or adram",
			 WORDS("dcram", "cgram", "adram") },
	[OPTION_ICON] = { "--icon", "NAME", "only this icon", WORDS("@icons") },
	[OPTION_BAR] = { "--bar", "NAME", "only this bar", WORDS("@bars") },
	[OPTION_LED] = { "--led", "NAME", "only this LED", WORDS("@leds") },
	[OPTION_LAYER] = { "--layer", "NAME", "the layer, in place of \"main\"", WORDS("@layers") },
	[OPTION_PRIORITY] = { "--priority", "N", "0 to 100, and the highest layer shows (50)" },
	[OPTION_FOR] = { "--for", "TIME",
			 "expire after 3s, 500ms, 2m...; on layer \"notice\", at 80" },
	[OPTION_OWNED] = { "--owned", NULL, "keep running, and show it only while running" },
	[OPTION_ALL] = { "--all", NULL, "every layer that no running program owns" },
	[OPTION_FORGET] = { "--forget", NULL, "go back to the font's own shape" },
	[OPTION_ON] = { "--on", "ACTIONS", "of down,up,click,double,long,repeat or all (down,up)",
			WORDS("down", "up", "click", "double", "long", "repeat", "all") },
	[OPTION_COUNT] = { "--count", "N", "end after N events" },
	[OPTION_EXEC] = { "--exec", "COMMAND", "run a shell command for each event" },
	[OPTION_MATRIX] = { "--matrix", NULL, "has no effect: unnamed keys are always reported" },
	[OPTION_FOLLOW] = { "--follow", NULL, "then print each change" },
	[OPTION_SVG] = { "--svg", NULL, "print an SVG picture" },
	[OPTION_ASCII] = { "--ascii", NULL, "draw with ASCII characters only" },
	[OPTION_HOLD] = { "--hold", "TIME", "how long a press lasts (120ms)" },
	[OPTION_SOCKET] = { "--socket", "PATH", "the socket ($VFDD_SOCKET, else /run/vfdd.sock)",
			    NULL, 's' },
	[OPTION_DISPLAY] = { "--display", "NAME", "which display, if there are several",
			     WORDS("@displays"), 'd' },
	[OPTION_JSON] = { "--json", NULL, "print results and events as JSON, one a line" },
	[OPTION_HELP] = { "--help", NULL, "print this help", NULL, 'h' },
	[OPTION_VERSION] = { "--version", NULL, "print the version", NULL, 'V' },
};

/* "-5.0", "--:--" and "-" are text. This is why getopt() is not used. */
static bool is_option(const char *argument)
{
	return argument[0] == '-' && isalpha((unsigned char)argument[argument[1] == '-' ? 2 : 1]);
}

/* Sets @value if the argument holds one, as "--for=3s" and "-dfront" do. */
static bool option_matches(const struct option_info *option, const char *argument,
			   const char **value)
{
	size_t length = strcspn(argument, "=");

	if (argument[1] == option->letter && (option->value || !argument[2])) {
		*value = argument[2] ? argument + 2 : NULL;
		return true;
	}
	if (strlen(option->name) != length || strncmp(option->name, argument, length) != 0)
		return false;
	*value = argument[length] ? argument + length + 1 : NULL;
	return true;
}

uint64_t options_allowed(const struct ctl *ctl)
{
	return GLOBAL_OPTIONS | (ctl->command ? ctl->command->options : 0);
}

static int refuse_option(struct ctl *ctl, const char *argument)
{
	struct suggestion suggestion = { .wanted = argument };

	error_format(&ctl->error, BAD_USAGE, "unknown option \"%s\"", argument);
	if (ctl->command == &text_command)
		error_append(&ctl->error, " (put -- before text that starts with a dash)");
	for (size_t id = 0; id < OPTION_END; id++) {
		if (options_allowed(ctl) & BIT(id))
			suggestion_offer(&suggestion, option_table[id].name);
	}
	return suggestion_append(&suggestion, &ctl->error);
}

/* Returns how many arguments it took. */
static int take_option(struct ctl *ctl, char *const *arguments)
{
	const char *value = NULL;
	size_t id = 0;

	while (id < OPTION_END && !option_matches(&option_table[id], arguments[0], &value))
		id++;
	if (id == OPTION_END)
		return refuse_option(ctl, arguments[0]);

	const struct option_info *option = &option_table[id];

	if (!option->value && value)
		return usage_error(ctl, "%s takes no value", option->name);
	if (option->value && !value && !arguments[1]) {
		ctl->unfinished = option;
		return usage_error(ctl, "%s needs a value: %s", option->name, option->help);
	}
	ctl->options[id] = option->value ? value ?: arguments[1] : "";
	return option->value && !value ? 2 : 1;
}

/* Checked last, since an option may come before its command. */
static int check_options(struct ctl *ctl)
{
	for (size_t id = 0; ctl->command && id < OPTION_END; id++) {
		if (ctl->options[id] && !(options_allowed(ctl) & BIT(id)))
			return usage_error(ctl, "%s does not go with \"%s\"", option_table[id].name,
					   ctl->command->name);
	}
	return 0;
}

int options_parse(struct ctl *ctl, char **arguments)
{
	bool literal = false;

	/* Operands move to the front, over arguments that have been dealt with. */
	ctl->operands = arguments;
	while (*arguments) {
		bool parsed = !literal && (!ctl->command || ctl->command->run);
		int taken = 1;

		if (parsed && strcmp(*arguments, "--") == 0) {
			literal = true;
		} else if (parsed && is_option(*arguments)) {
			taken = take_option(ctl, arguments);
		} else if (!ctl->command) {
			if (command_select(ctl, *arguments) < 0)
				return -BAD_USAGE;
		} else {
			ctl->operands[ctl->count++] = *arguments;
			ctl->last_is_literal = literal;
		}
		if (taken < 0)
			return taken;
		arguments += taken;
	}
	return check_options(ctl);
}
