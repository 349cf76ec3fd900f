/* SPDX-License-Identifier: MIT */
#include "vfd-mqtt/order.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/utf8.h"
#include "common/rpc.h"
#include "vfd-mqtt/discovery.h"
#include "vfd-mqtt/topics.h"

#define LONGEST_PAYLOAD 4096 /* the daemon's limit for a text */
#define HIGHEST_PRIORITY 100
#define BLANKS " \t\r\n"

const char *const order_filters[] = {
	"power/set", "brightness/set", "notify/set", "text/+/set", "icon/+/set", "led/+/set", NULL,
};

static int check_text(const char *text, size_t length, size_t most, struct error *error)
{
	size_t count = 0;
	uint32_t character;

	for (size_t at = 0, step; at < length; at += step, count++) {
		step = utf8_decode(text + at, length - at, &character);
		if (!step || !character)
			return error_set(error, EINVAL, "the payload is not text; send UTF-8");
	}
	if (count > most)
		return error_set(error, EINVAL, "the text has %zu characters; send at most %zu",
				 count, most);
	return 0;
}

/* A shell's echo or a template leaves blanks around a word. */
static bool is_word(const char *payload, const char *word)
{
	const char *start = payload + strspn(payload, BLANKS);
	size_t length = strlen(word);

	return strncasecmp(start, word, length) == 0 &&
	       !start[length + strspn(start + length, BLANKS)];
}

/* Returns 1 for on, or 0. */
static int read_on_off(const char *payload, struct error *error)
{
	if (is_word(payload, "ON"))
		return 1;
	return is_word(payload, "OFF") ? 0 : error_set(error, EINVAL, "send ON or OFF");
}

static int read_power(struct order *order, const char *payload, struct error *error)
{
	int on = read_on_off(payload, error);

	if (on < 0)
		return on;
	*order = (struct order){ "power", json_pack("{sb}", "on", on) };
	return 0;
}

static int read_brightness(struct order *order, const char *payload, struct error *error)
{
	char digit = payload[strspn(payload, BLANKS)];
	int level = digit - '1';

	if (level < 0 || level >= BRIGHTNESS_SCALE || !is_word(payload, (char[]){ digit, '\0' }))
		return error_set(error, EINVAL, "send a number from 1 to %d", BRIGHTNESS_SCALE);
	*order = (struct order){ "dim", json_pack("{si}", "level", level) };
	return 0;
}

/* The layer is owned, so that its priority does not pass to other clients' notices. */
static int read_notify(struct order *order, const char *payload)
{
	json_t *params = json_pack("{ss sb}", "layer", "notice", "owned", true);

	*order = (struct order){ *payload ? "text" : "clear", params, .is_pop_up = *payload };
	if (*payload)
		json_object_update_new(params, json_pack("{ss si}", "text", payload, "priority",
							 HIGHEST_PRIORITY));
	return 0;
}

static int read_text(struct order *order, const char *field, const char *payload,
		     struct error *error)
{
	if (check_text(payload, strlen(payload), LONGEST_TEXT, error) < 0)
		return -EINVAL;
	*order = (struct order){ *payload ? "text" : "clear",
				 json_pack("{ss ss*}", "field", field, "text",
					   *payload ? payload : NULL) };
	return 0;
}

static int read_lamp(struct order *order, const char *kind, const char *name, const char *payload,
		     struct error *error)
{
	int on = read_on_off(payload, error);

	if (on < 0)
		return on;
	*order = (struct order){ kind,
				 json_pack("{ss ss}", "name", name, "state", on ? "on" : "off") };
	return 0;
}

/* The one of @parts, which are names or have one, whose command topic is @topic; or NULL. */
static const char *find_part(const char *base, const char *kind, const json_t *parts,
			     const char *topic)
{
	const json_t *part;
	size_t i;

	json_array_foreach(parts, i, part) {
		const char *name = json_string_value(part) ?: rpc_get_string(part, "name");
		AUTO_FREE char *state = topic_of_part(base, kind, name);

		if (strcmp(topic_after(topic, state) ?: "", "set") == 0)
			return name;
	}
	return NULL;
}

static int read_for_display(struct order *order, const char *base, const json_t *panel,
			    const char *topic, const char *payload, struct error *error)
{
	const json_t *fields = json_object_get(panel, "fields");
	const char *rest = topic_after(topic, base), *name;

	if (strcmp(rest, "power/set") == 0)
		return read_power(order, payload, error);
	if (strcmp(rest, "brightness/set") == 0)
		return read_brightness(order, payload, error);
	if (strcmp(rest, "notify/set") == 0 && json_array_size(fields))
		return read_notify(order, payload);
	if ((name = find_part(base, "text", fields, topic)))
		return read_text(order, name, payload, error);
	if ((name = find_part(base, "icon", json_object_get(panel, "icons"), topic)))
		return read_lamp(order, "icon", name, payload, error);
	if ((name = find_part(base, "led", json_object_get(panel, "leds"), topic)))
		return read_lamp(order, "led", name, payload, error);
	return error_set(error, ENOENT, "the panel has no such part; see `vfdctl show`");
}

int order_read(struct order *order, json_t *displays, const char *topic, const char *payload,
	       size_t length, struct error *error)
{
	const json_t *description;
	const char *base;

	if (length > LONGEST_PAYLOAD)
		return error_set(error, EINVAL, "the payload has %zu bytes; send at most %d",
				 length, LONGEST_PAYLOAD);
	if (check_text(payload, length, LONGEST_PAYLOAD, error) < 0)
		return -EINVAL;
	json_object_foreach(displays, base, description) {
		if (!topic_after(topic, base))
			continue;
		if (read_for_display(order, base, json_object_get(description, "panel"), topic,
				     payload, error) < 0)
			return -error->code;
		json_object_set(order->params, "display", json_object_get(description, "display"));
		return 0;
	}
	return error_set(error, ENOENT, "there is no such display; see `vfdctl status`");
}
