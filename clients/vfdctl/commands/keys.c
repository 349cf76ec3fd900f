/* SPDX-License-Identifier: MIT */
/* The command that prints key events, or runs a shell command for each. */
#include <limits.h>
#include <string.h>

#include "base/alloc.h"
#include "base/suggest.h"
#include "vfdctl/command.h"
#include "vfdctl/follow.h"
#include "vfdctl/runner.h"
#include "vfdctl/values.h"

struct key_watch {
	struct follower follower;
	json_t *actions;
	int remaining; /* events; negative for no end */
	struct runner runner;
	struct log_once logged;
};

static const char *const action_names[] = { "down", "up",     "click", "double",
					    "long", "repeat", "all",   NULL };

static int parse_actions(struct ctl *ctl, json_t *actions)
{
	AUTO_FREE char *list = xstrdup(ctl_option(ctl, "--on") ?: "down,up");

	for (char *rest = list; rest;) {
		int index = parse_word(ctl, "an action", strsep(&rest, ","), action_names);

		if (index < 0)
			return index;
		json_array_append_new(actions, json_string(action_names[index]));
	}
	return 0;
}

static int refuse_key(struct ctl *ctl, const char *name, const json_t *known)
{
	struct suggestion suggestion = { .wanted = name };
	const json_t *entry;
	size_t index;

	json_array_foreach(known, index, entry)
		suggestion_offer(&suggestion, json_string_value(entry));
	error_format(&ctl->error, EINVAL, "there is no key \"%s\"", name);
	return suggestion_append(&suggestion, &ctl->error);
}

/* Of the display that -d names, or else of all. Returns whether any can be read, or an errno. */
static int collect_keys(struct ctl *ctl, json_t *known)
{
	json_auto_t *status = ctl_call(ctl, "status", NULL);
	int readable = status ? 0 : -ctl->error.code;
	const json_t *display;
	size_t index;

	json_array_foreach(json_object_get(status, "displays"), index, display) {
		json_t *params = json_pack("{ss}", "display", rpc_get_string(display, "name"));
		json_auto_t *description = ctl_call(ctl, "describe", params);
		const json_t *keys = json_object_get(json_object_get(description, "panel"), "keys");

		if (!description)
			return -ctl->error.code;
		readable |= rpc_get_bool(description, "readable");
		names_collect(known, keys, "name");
		names_collect(known, keys, "at");
		names_collect(known, json_object_get(description, "matrix"), NULL);
	}
	return readable;
}

/* A misspelt name would otherwise be waited for in silence, for ever. */
static int check_keys(struct ctl *ctl)
{
	json_auto_t *known = json_array();
	int readable = collect_keys(ctl, known);

	if (readable < 0)
		return readable;
	if (!readable)
		return error_set(
			&ctl->error, ENOTSUP,
			"no key can be read: that needs a chip with inputs, and its \"dout\" wired");
	if (!json_array_size(known))
		return error_set(&ctl->error, ENOTSUP,
				 "keys on an ADC input must be named in the panel file; "
				 "run \"vfdctl map\", or see the values with \"vfdctl inputs\"");
	for (size_t i = 0; i < ctl->count; i++)
		if (!names_contain(known, ctl->operands[i]))
			return refuse_key(ctl, ctl->operands[i], known);
	return 0;
}

/* If a later panel lacks a key, the others still work, and the next panel may have it. */
static int subscribe(struct follower *follower)
{
	struct key_watch *watch = container_of(follower, struct key_watch, follower);
	int code = check_keys(follower->ctl);

	if (code < 0 && (!follower->daemon.has_attached || rpc_is_down(code)))
		return code;
	if (code < 0)
		log_once(&watch->logged, follower->ctl->error.text);
	else
		log_once_reset(&watch->logged, "the keys are back");
	/* Without all_keys, a daemon of release 0.1 polls only the keys that have names. */
	return rpc_do(follower->ctl->vfd, "subscribe",
		      json_pack("{s[s] sb}", "events", "key", "all_keys", true),
		      &follower->ctl->error);
}

static bool is_wanted(const struct key_watch *watch, const json_t *event)
{
	const struct ctl *ctl = watch->follower.ctl;

	if (!names_contain(watch->actions, "all") &&
	    !names_contain(watch->actions, rpc_get_string(event, "action")))
		return false;
	for (size_t i = 0; i < ctl->count; i++) {
		if (strcasecmp(ctl->operands[i], rpc_get_string(event, "key")) == 0 ||
		    strcasecmp(ctl->operands[i], rpc_get_string(event, "at")) == 0)
			return true;
	}
	return ctl->count == 0;
}

static void end_if_complete(struct key_watch *watch)
{
	if (watch->remaining == 0 && !watch->runner.child)
		watch->follower.done = true;
}

static int on_key(struct follower *follower, const char *name, json_t *event)
{
	struct key_watch *watch = container_of(follower, struct key_watch, follower);
	int code = 0;

	if (strcmp(rpc_get_string(event, "action"), "up") == 0)
		runner_end_repeats(&watch->runner, event);
	if (watch->remaining == 0 || !is_wanted(watch, event))
		return 0;
	if (watch->runner.command)
		code = runner_add(&watch->runner, event, &follower->ctl->error);
	else if (ctl_option(follower->ctl, "--json"))
		print_json(event);
	else
		print_line("%s %s", rpc_get_string(event, "key"), rpc_get_string(event, "action"));
	if (watch->remaining > 0)
		watch->remaining--;
	end_if_complete(watch);
	return code;
}

static int on_child(struct follower *follower, int number)
{
	struct key_watch *watch = container_of(follower, struct key_watch, follower);
	int code = runner_reap(&watch->runner, &follower->ctl->error);

	end_if_complete(watch);
	return code;
}

static int run_keys(struct ctl *ctl)
{
	const char *count = ctl_option(ctl, "--count");
	int remaining = count ? parse_integer(ctl, "--count", count, 1, INT_MAX) : -1;

	if (count && remaining < 0)
		return remaining;

	struct key_watch watch = {
		.follower = {
			.ctl = ctl,
			.start = subscribe,
			.on_reload = subscribe,
			.on_event = on_key,
			.on_signal = on_child,
			.signals = (const int[]){ SIGCHLD, 0 },
			.prints = !ctl_option(ctl, "--exec"),
			.daemon.all_displays = !ctl_option(ctl, "--display"),
		},
		.actions = json_array(),
		.remaining = remaining,
		.runner = { .command = ctl_option(ctl, "--exec"), .waiting = json_array(), .presses = json_object() },
	};
	int code = parse_actions(ctl, watch.actions);

	if (code == 0)
		code = follow(&watch.follower);
	json_decref(watch.runner.presses);
	json_decref(watch.runner.waiting);
	json_decref(watch.actions);
	return code;
}

static const struct option_spec keys_options[] = {
	{ "--on", "ACTIONS", "of down,up,click,double,long,repeat or all (down,up)",
	  .words = action_names },
	{ "--count", "N", "end after N events" },
	{ "--exec", "COMMAND", "run a shell command for each event" },
	{ "--matrix", NULL, "has no effect: unnamed keys are always reported" },
	{ 0 },
};

const struct command keys_command = {
	.name = "keys",
	.operands = "[KEY...]",
	.summary = "print \"KEY ACTION\" for each key event, or run a command",
	.details = "Without -d it listens to every display. It outlasts restarts and reloads.\n"
		   "A command finds the event in $VFD_KEY, $VFD_ACTION and $VFD_DISPLAY.\n\n"
		   "  vfdctl keys | while read -r key action; do ...; done\n"
		   "  vfdctl keys play --on click --exec 'mpc toggle'",
	.options = keys_options,
	.most = ANY_NUMBER,
	.words = { WORDS("@keys"), WORDS("@keys") },
	.run = run_keys,
};
