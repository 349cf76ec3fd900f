/* SPDX-License-Identifier: MIT */
#include "vfdctl/layer.h"

#include "base/clock.h"
#include "vfdctl/follow.h"
#include "vfdctl/values.h"

static json_t *integer_or_null(int value)
{
	return value < 0 ? NULL : json_integer(value);
}

static json_t *option_value(struct ctl *ctl, enum option_id id)
{
	const struct option_info *option = &option_table[id];
	const char *text = ctl->options[id];
	double speed;
	int index;

	switch (id) {
	case OPTION_ALIGN:
	case OPTION_SCROLL:
	case OPTION_RAM:
		index = parse_word(ctl, option->name, text, option->words);
		return index < 0 ? NULL : json_string(option->words[index]);
	case OPTION_SPEED:
		if (parse_real(ctl, option->name, text, 0.1, 100, &speed) < 0)
			return NULL;
		return json_real(speed);
	case OPTION_PRIORITY:
		return integer_or_null(parse_integer(ctl, option->name, text, 0, 100));
	case OPTION_FOR:
		return integer_or_null(parse_duration(ctl, option->name, text));
	default:
		return option->value ? rpc_string(text) : json_true();
	}
}

int layer_add_options(struct ctl *ctl, json_t *params)
{
	for (enum option_id id = 0; id < OPTION_END; id++) {
		if (!ctl->options[id] || (GLOBAL_OPTIONS & BIT(id)))
			continue;

		const char *name = id == OPTION_FOR ? "for_ms" : option_table[id].name + 2;
		json_t *value = option_value(ctl, id);

		if (!value)
			return -BAD_USAGE;
		json_object_set_new(params, name, value);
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

static int hold(struct ctl *ctl, const char *method, json_t *params)
{
	struct holder holder = {
		{ .ctl = ctl, .start = put_held }, method, params, clock_wall_time()
	};

	if (ctl->options[OPTION_FOR])
		follow_for(&holder.follower, rpc_get_int(params, "for_ms"));
	return follow(&holder.follower);
}

int layer_put(struct ctl *ctl, const char *method, json_t *params)
{
	int code = layer_add_options(ctl, params);

	if (code == 0 && ctl->options[OPTION_OWNED])
		code = hold(ctl, method, params);
	else if (code == 0)
		code = ctl_request(ctl, method, json_incref(params));
	json_decref(params);
	return code;
}
