/* SPDX-License-Identifier: MIT */
#include "vfdctl/layer.h"

#include <string.h>

#include "base/clock.h"
#include "vfdctl/follow.h"
#include "vfdctl/values.h"

static json_t *integer_or_null(int value)
{
	return value < 0 ? NULL : json_integer(value);
}

static json_t *option_value(struct ctl *ctl, const struct option_spec *option, const char *text)
{
	double speed;

	if (strcmp(option->name, "--for") == 0)
		return integer_or_null(parse_duration(ctl, option->name, text));
	if (strcmp(option->name, "--speed") == 0)
		return parse_real(ctl, option->name, text, 0.1, 100, &speed) < 0 ? NULL :
										   json_real(speed);
	if (option->most)
		return integer_or_null(
			parse_integer(ctl, option->name, text, option->least, option->most));
	if (!option->words || option->words[0][0] == '@')
		return option->value ? rpc_string(text) : json_true();

	int index = parse_word(ctl, option->name, text, option->words);

	return index < 0 ? NULL : json_string(option->words[index]);
}

int layer_add_options(struct ctl *ctl, json_t *params)
{
	for (const struct option_spec *option = ctl->command->options; option->name; option++) {
		const char *text = ctl_option(ctl, option->name);
		const char *name = strcmp(option->name, "--for") == 0 ? "for_ms" : option->name + 2;

		if (text && json_object_set_new(params, name, option_value(ctl, option, text)) < 0)
			return -BAD_USAGE;
	}
	return 0;
}

struct holder {
	struct follower follower;
	const char *method;
	json_t *params;
	uint64_t since; /* on the wall clock */
};

static int put_held(struct follower *follower)
{
	const struct holder *holder = container_of(follower, struct holder, follower);
	json_t *params = json_copy(holder->params);

	if (follower->daemon.has_attached)
		reconnector_backdate(&follower->daemon, params, holder->since);
	return ctl_request(follower->ctl, holder->method, params);
}

int layer_put(struct ctl *ctl, const char *method, json_t *params)
{
	json_auto_t *consumed = params;

	if (layer_add_options(ctl, consumed) < 0)
		return -BAD_USAGE;
	if (!ctl_option(ctl, "--owned"))
		return ctl_request(ctl, method, json_incref(consumed));

	struct holder holder = {
		{ .ctl = ctl, .start = put_held }, method, consumed, clock_wall_time()
	};

	if (ctl_option(ctl, "--for"))
		follow_for(&holder.follower, rpc_get_int(consumed, "for_ms"));
	return follow(&holder.follower);
}
