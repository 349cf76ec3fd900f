/* SPDX-License-Identifier: MIT */
#include "vfd-mqtt/states.h"

#include <string.h>

#include "base/alloc.h"
#include "vfd-mqtt/discovery.h"
#include "vfd-mqtt/topics.h"

void states_describe(struct mirror *mirror, struct service *service, bool with_inputs)
{
	json_auto_t *status = service_call(service, "status", NULL);
	json_auto_t *displays = json_object();
	const json_t *listed = json_object_get(status, "displays"), *display;
	size_t i;

	json_array_foreach(listed, i, display) {
		const char *name = rpc_get_string(display, "name");
		AUTO_FREE char *base = topic_below(mirror->prefix, name);
		json_t *description =
			service_call(service, "describe", json_pack("{ss}", "display", name));

		/* The daemon or the display has just gone; either way, this is called again. */
		if (!description)
			return;
		if (!with_inputs)
			json_object_del(description, "readable");
		json_object_del(description, "modes");
		json_object_del(description, "matrix");
		json_object_set_new(displays, base, description);
	}
	if (status)
		mirror_set_displays(mirror, json_incref(displays));
}

static bool set_state(struct mirror *mirror, const char *base, const char *kind,
		      const char *payload)
{
	AUTO_FREE char *topic = topic_below(base, kind);

	return mirror_set_state(mirror, topic, payload);
}

static const char *on_off(bool on)
{
	return on ? "ON" : "OFF";
}

static void set_switch(struct mirror *mirror, const char *base, int number, bool high)
{
	AUTO_FREE char *topic = xasprintf("%s/switch/%d", base, number);

	mirror_set_state(mirror, topic, on_off(high));
}

static void set_adc(struct mirror *mirror, const char *base, int channel, int value)
{
	AUTO_FREE char *topic = xasprintf("%s/adc/%d", base, channel);
	AUTO_FREE char *payload = xasprintf("%d", value);

	mirror_set_state(mirror, topic, payload);
}

/* Events tell only of changes. */
static void read_inputs(struct mirror *mirror, struct service *service, const char *base,
			const char *display)
{
	json_auto_t *inputs =
		service_call(service, "inputs", json_pack("{ss}", "display", display));
	const json_t *switches = json_object_get(inputs, "switches");
	const json_t *adc = json_object_get(inputs, "adc"), *value;
	size_t i;

	json_array_foreach(switches, i, value)
		set_switch(mirror, base, (int)i + 1, json_is_true(value));
	json_array_foreach(adc, i, value)
		set_adc(mirror, base, (int)i, (int)json_integer_value(value));
}

static char *first_characters(const char *text, size_t count)
{
	size_t length = 0;

	while (text[length] && ((text[length] & 0xC0) == 0x80 || count-- > 0))
		length++;
	return xstrndup(text, length);
}

/* It goes by the panel as announced, which in quick reloads the event may not be about. */
static void set_parts(struct mirror *mirror, const char *base, const char *kind, const char *member,
		      const json_t *panel, const json_t *content)
{
	const json_t *parts = json_object_get(panel, member), *part;
	size_t i;

	json_array_foreach(parts, i, part) {
		const char *name = json_string_value(part) ?: rpc_get_string(part, "name");
		const char *value = rpc_get_string(json_object_get(content, member), name);
		AUTO_FREE char *topic = topic_of_part(base, kind, name);
		AUTO_FREE char *text = first_characters(value, LONGEST_TEXT);

		mirror_set_state(mirror, topic,
				 strcmp(kind, "text") == 0 ? text : on_off(strcmp(value, "off")));
	}
}

static void follow_content(struct mirror *mirror, struct service *service, const char *base,
			   const json_t *description, const json_t *content)
{
	const json_t *panel = json_object_get(description, "panel");
	const char *health = rpc_get_string(content, "health");
	AUTO_FREE char *brightness = xasprintf("%d", rpc_get_int(content, "level") + 1);
	bool is_up = strcmp(health, "ok") == 0;

	set_parts(mirror, base, "text", "fields", panel, content);
	set_parts(mirror, base, "icon", "icons", panel, content);
	set_parts(mirror, base, "led", "leds", panel, content);
	set_state(mirror, base, "brightness", brightness);
	set_state(mirror, base, "power", on_off(rpc_get_bool(content, "on")));
	if (set_state(mirror, base, "health", health) && is_up &&
	    rpc_get_bool(description, "readable"))
		read_inputs(mirror, service, base, rpc_get_string(content, "display"));
	/* That call may have lost the daemon. */
	if (!service->daemon.description)
		return;
	set_state(mirror, base, "availability", is_up ? TOPIC_ONLINE : TOPIC_OFFLINE);
	set_state(mirror, mirror->prefix, "status", TOPIC_ONLINE);
}

static void send_key(struct mirror *mirror, const char *base, const json_t *event)
{
	const char *action = rpc_get_string(event, "action");

	if (strcmp(action, "click") != 0 && strcmp(action, "single") != 0 &&
	    strcmp(action, "double") != 0 && strcmp(action, "long") != 0)
		return;

	AUTO_FREE char *topic = topic_of_part(base, "key", rpc_get_string(event, "key"));
	AUTO_FREE char *payload = xasprintf("{\"event_type\":\"%s\"}", action);

	broker_publish(mirror->broker, topic, payload, false);
}

void states_follow_event(struct mirror *mirror, struct service *service, const char *name,
			 json_t *params)
{
	AUTO_FREE char *base = topic_below(mirror->prefix, rpc_get_string(params, "display"));
	const json_t *description = json_object_get(mirror->displays, base);

	if (!description)
		return;
	if (strcmp(name, "content") == 0)
		follow_content(mirror, service, base, description, params);
	else if (strcmp(name, "key") == 0)
		send_key(mirror, base, params);
	else if (strcmp(name, "switch") == 0)
		set_switch(mirror, base, rpc_get_int(params, "switch"),
			   rpc_get_bool(params, "high"));
	else if (strcmp(name, "adc") == 0)
		set_adc(mirror, base, rpc_get_int(params, "channel"), rpc_get_int(params, "value"));
}

void states_go_offline(struct mirror *mirror)
{
	const json_t *unused;
	const char *base;

	set_state(mirror, mirror->prefix, "status", TOPIC_OFFLINE);
	json_object_foreach(mirror->displays, base, unused)
		set_state(mirror, base, "availability", TOPIC_OFFLINE);
}
