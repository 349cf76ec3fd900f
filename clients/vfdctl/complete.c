/* SPDX-License-Identifier: MIT */
#include "vfdctl/complete.h"

#include <string.h>

#include "vfdctl/arguments.h"

/* A stuck daemon must not freeze the shell. */
#define TIMEOUT_MS 2000

static void collect_from_status(json_t *names, const char *kind, const json_t *status)
{
	const json_t *displays = json_object_get(status, "displays");

	if (strcmp(kind, "displays") == 0)
		names_collect(names, displays, "name");
	else
		names_collect(names, json_object_get(json_array_get(displays, 0), kind), "name");
}

static void collect_from_description(json_t *names, const char *kind, const json_t *description)
{
	names_collect(names, json_object_get(json_object_get(description, "panel"), kind), "name");
	if (strcmp(kind, "leds") == 0)
		names_collect(names, json_object_get(description, "outputs"), NULL);
	if (strcmp(kind, "keys") == 0 && !json_array_size(names))
		names_collect(names, json_object_get(description, "matrix"), NULL);
}

static void print_live_names(struct ctl *ctl, const char *kind)
{
	bool displays = strcmp(kind, "displays") == 0;
	bool in_status = displays || strcmp(kind, "layers") == 0;
	json_auto_t *names = json_array();
	const json_t *name;
	size_t index;

	ctl->vfd = rpc_new(ctl_option(ctl, "--socket"),
			   displays ? NULL : ctl_option(ctl, "--display"));
	vfd_set_timeout(ctl->vfd, TIMEOUT_MS);

	json_auto_t *result = ctl_call(ctl, in_status ? "status" : "describe", NULL);

	if (in_status)
		collect_from_status(names, kind, result);
	else
		collect_from_description(names, kind, result);
	json_array_foreach(names, index, name)
		print_line("%s", json_string_value(name));
	vfd_free(ctl->vfd);
}

static void print_words(struct ctl *ctl, const char *const *words)
{
	for (; words && *words; words++) {
		if (strcmp(*words, "@commands") == 0) {
			for (const struct command *const *each = command_list; *each; each++)
				print_line("%s", (*each)->name);
		} else if (**words == '@') {
			print_live_names(ctl, *words + 1);
		} else {
			print_line("%s", *words);
		}
	}
}

static const char *const *operand_words(const struct ctl *ctl)
{
	const struct command *command = ctl->command;

	if (ctl->count >= command->most)
		return NULL;
	if (ctl->count && command->words_after)
		return command->words_after(ctl->operands[0], ctl->count);
	return command->words[MIN(ctl->count, ARRAY_SIZE(command->words) - 1)];
}

void complete(struct ctl *ctl, char **arguments)
{
	const struct option_spec *option;

	if (arguments_parse(ctl, arguments) < 0) {
		print_words(ctl, ctl->unfinished ? ctl->unfinished->words : NULL);
		return;
	}
	print_words(ctl, ctl->command ? operand_words(ctl) : WORDS("@commands"));
	for (size_t i = 0; (option = options_at(ALLOWED_OPTIONS(ctl->command), i)); i++)
		print_line("%s", option->name);
}
