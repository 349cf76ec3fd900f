/* SPDX-License-Identifier: MIT */
#include "vfd-mqtt/discovery.h"

#include <stdio.h>
#include <string.h>

#include "base/alloc.h"
#include "common/rpc.h"
#include "vfd-mqtt/topics.h"

#define ORIGIN "vfd-mqtt"

enum entity_topics {
	HAS_STATE = 1 << 0,
	HAS_COMMAND = 1 << 1,
};

struct entities {
	const char *base; /* the display's topic */
	json_t *components;
};

/* Its topic is @kind, or with a @part, @kind/@part. Takes over @entity. */
static void add_entity(const struct entities *entities, const char *kind, const char *part,
		       unsigned int topics, json_t *entity)
{
	AUTO_FREE char *topic = part ? topic_of_part(entities->base, kind, part) :
				       topic_below(entities->base, kind);
	AUTO_FREE char *key = topic_to_id(topic_after(topic, entities->base));
	AUTO_FREE char *id = topic_to_id(topic);

	json_object_set_new(entity, "unique_id", json_string(id));
	if (topics & HAS_STATE)
		json_object_set_new(entity, "state_topic", json_string(topic));
	if (topics & HAS_COMMAND)
		json_object_set_new(entity, "command_topic", json_sprintf("%s/set", topic));
	json_object_set_new(entities->components, key, entity);
}

static void add_controls(const struct entities *entities, const char *prefix)
{
	add_entity(entities, "power", NULL, HAS_STATE | HAS_COMMAND,
		   json_pack("{ss sn ss+ ss+ si}", "platform", "light", "name",
			     "brightness_state_topic", entities->base, "/brightness",
			     "brightness_command_topic", entities->base, "/brightness/set",
			     "brightness_scale", BRIGHTNESS_SCALE));
	/* It stays available while the display is not, to say why. */
	add_entity(entities, "health", NULL, HAS_STATE,
		   json_pack("{ss ss ss s[{ss+}]}", "platform", "sensor", "name", "Health",
			     "entity_category", "diagnostic", "availability", "topic", prefix,
			     "/status"));
}

static void add_texts(const struct entities *entities, const json_t *fields)
{
	const json_t *field;
	size_t i;

	json_array_foreach(fields, i, field) {
		const char *name = rpc_get_string(field, "name");

		add_entity(entities, "text", name, HAS_STATE | HAS_COMMAND,
			   json_pack("{ss ss++ si}", "platform", "text", "name", "Text",
				     i ? " " : "", i ? name : "", "max", LONGEST_TEXT));
	}
	if (json_array_size(fields))
		add_entity(entities, "notify", NULL, HAS_COMMAND,
			   json_pack("{ss ss}", "platform", "notify", "name", "Message"));
}

static void add_lamps(const struct entities *entities, const char *kind, const char *title,
		      const json_t *names)
{
	json_t *name;
	size_t i;

	json_array_foreach(names, i, name)
		add_entity(entities, kind, json_string_value(name), HAS_STATE | HAS_COMMAND,
			   json_pack("{ss ss+ sb}", "platform", "switch", "name", title,
				     json_string_value(name), "enabled_by_default", false));
}

static void add_inputs(const struct entities *entities, const json_t *description)
{
	const json_t *keys = json_object_get(json_object_get(description, "panel"), "keys"), *key;
	char number[sizeof("-2147483648")];
	size_t index;

	json_array_foreach(keys, index, key)
		add_entity(entities, "key", rpc_get_string(key, "name"), HAS_STATE,
			   json_pack("{ss ss ss s[ssss]}", "platform", "event", "name",
				     rpc_get_string(key, "name"), "device_class", "button",
				     "event_types", "click", "single", "double", "long"));
	for (int i = 0; i < rpc_get_int(description, "switches"); i++) {
		snprintf(number, sizeof(number), "%d", i + 1);
		add_entity(entities, "switch", number, HAS_STATE,
			   json_pack("{ss ss+}", "platform", "binary_sensor", "name", "Switch ",
				     number));
	}
	for (int i = 0; i < rpc_get_int(description, "adc"); i++) {
		snprintf(number, sizeof(number), "%d", i);
		add_entity(entities, "adc", number, HAS_STATE,
			   json_pack("{ss ss+ ss}", "platform", "sensor", "name", "ADC ", number,
				     "state_class", "measurement"));
	}
}

json_t *discovery_config(const char *prefix, const json_t *description)
{
	const char *name = rpc_get_string(description, "display");
	const json_t *panel = json_object_get(description, "panel");
	AUTO_FREE char *base = topic_below(prefix, name);
	AUTO_FREE char *id = topic_to_id(base);
	const struct entities entities = { base, json_object() };

	add_controls(&entities, prefix);
	add_texts(&entities, json_object_get(panel, "fields"));
	add_lamps(&entities, "icon", "Icon ", json_object_get(panel, "icons"));
	add_lamps(&entities, "led", "LED ", json_object_get(panel, "leds"));
	if (rpc_get_bool(description, "readable"))
		add_inputs(&entities, description);
	return json_pack("{s{s[s] ss ss ss ss} s{ss ss} s[{ss+}{ss+}] ss so}", "device",
			 "identifiers", id, "name", name, "model", rpc_get_string(panel, "name"),
			 "hw_version", rpc_get_string(description, "chip"), "sw_version",
			 VFDD_VERSION, "origin", "name", ORIGIN, "sw_version", VFDD_VERSION,
			 "availability", "topic", prefix, "/status", "topic", base, "/availability",
			 "availability_mode", "all", "components", entities.components);
}

static const char *availability_topic(const json_t *config, size_t index)
{
	return rpc_get_string(json_array_get(json_object_get(config, "availability"), index),
			      "topic");
}

static json_t *member_object(json_t *object, const char *name)
{
	if (!json_object_get(object, name))
		json_object_set_new(object, name, json_object());
	return json_object_get(object, name);
}

static void add_topic(json_t *outline, const char *prefix, const char *topic)
{
	if (topic_after(topic, prefix))
		json_object_set_new(member_object(outline, "topics"), topic, json_null());
}

void discovery_outline(json_t *outline, const char *prefix, const json_t *config)
{
	json_t *components = json_object_get(config, "components"), *component;
	const char *key;

	add_topic(outline, prefix, availability_topic(config, 1));
	json_object_foreach(components, key, component) {
		const char *platform = rpc_get_string(component, "platform");

		if (*platform)
			json_object_set_new(member_object(outline, "components"), key,
					    json_string(platform));
		if (strcmp(platform, "event") != 0)
			add_topic(outline, prefix, rpc_get_string(component, "state_topic"));
		add_topic(outline, prefix, rpc_get_string(component, "brightness_state_topic"));
	}
}

bool discovery_is_ours(const char *prefix, const json_t *config)
{
	const char *rest = topic_after(availability_topic(config, 0), prefix);

	return rest && strcmp(rest, "status") == 0 &&
	       strcmp(rpc_get_string(json_object_get(config, "origin"), "name"), ORIGIN) == 0;
}
