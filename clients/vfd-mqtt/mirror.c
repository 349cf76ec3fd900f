/* SPDX-License-Identifier: MIT */
#include "vfd-mqtt/mirror.h"

#include <malloc.h>
#include <string.h>

#include "base/alloc.h"
#include "vfd-mqtt/discovery.h"
#include "vfd-mqtt/topics.h"

void mirror_init(struct mirror *mirror)
{
	mirror->states = json_object();
	mirror->announced = json_object();
	mirror_set_state(mirror, mirror->broker->login.will_topic, TOPIC_OFFLINE);
}

void mirror_release(struct mirror *mirror)
{
	json_decref(mirror->displays);
	json_decref(mirror->states);
	json_decref(mirror->announced);
}

static char *config_topic(const struct mirror *mirror, const char *id)
{
	return xasprintf("%s/device/%s/config", mirror->discovery_prefix ?: "", id);
}

/* NULL removes the device. */
static void publish_config(struct mirror *mirror, const char *topic, const json_t *config)
{
	if (!mirror->discovery_prefix)
		return;

	AUTO_FREE char *payload = config ? or_abort(json_dumps(config, JSON_COMPACT)) : NULL;

	broker_publish(mirror->broker, topic, payload ?: "", true);
}

/* Delete the states that the outline @old has and @new, which may be NULL, has not. */
static void delete_states(struct mirror *mirror, const json_t *old, const json_t *new)
{
	json_t *topics = json_object_get(old, "topics"), *unused;
	const char *topic;

	json_object_foreach(topics, topic, unused) {
		if (!json_object_get(json_object_get(new, "topics"), topic))
			broker_publish(mirror->broker, topic, "", true);
	}
}

/*
 * Home Assistant, as of 2024.11, keeps an entity that a config leaves out, and drops one that has a
 * platform alone. Should it come to go by what is left out, the config that follows does that.
 */
static void remove_entities(struct mirror *mirror, const char *topic, json_t *config,
			    const json_t *old)
{
	json_t *kept = json_object_get(config, "components"), *platform;
	json_t *before = json_object_get(old, "components");
	json_auto_t *farewell = json_copy(config);
	json_auto_t *all = json_copy(kept);
	const char *key;

	json_object_foreach(before, key, platform) {
		if (!json_object_get(kept, key))
			json_object_set_new(all, key, json_pack("{sO}", "platform", platform));
	}
	json_object_set(farewell, "components", all);
	if (json_object_size(all) > json_object_size(kept))
		publish_config(mirror, topic, farewell);
}

/* Moves the display's entry from @before to mirror->announced. */
static void announce_display(struct mirror *mirror, json_t *before, const char *base,
			     const json_t *description)
{
	AUTO_FREE char *id = topic_to_id(base);
	AUTO_FREE char *topic = config_topic(mirror, id);
	json_auto_t *config = discovery_config(mirror->prefix, description);
	const json_t *old = json_object_get(before, topic);
	json_t *outline = json_object();

	discovery_outline(outline, mirror->prefix, config);
	remove_entities(mirror, topic, config, old);
	publish_config(mirror, topic, config);
	delete_states(mirror, old, outline);
	json_object_del(before, topic);
	json_object_set_new(mirror->announced, topic, outline);
}

static void announce(struct mirror *mirror)
{
	json_auto_t *before = mirror->announced;
	const json_t *value;
	const char *topic;

	mirror->announced = json_object();
	json_object_foreach(mirror->displays, topic, value)
		announce_display(mirror, before, topic, value);
	json_object_foreach(before, topic, value) {
		publish_config(mirror, topic, NULL);
		delete_states(mirror, value, NULL);
	}
}

void mirror_publish(struct mirror *mirror)
{
	const json_t *payload;
	const char *topic;

	if (!mirror->has_surveyed || !mirror->broker->mqtt)
		return;
	if (mirror->displays)
		announce(mirror);
	json_object_foreach(mirror->states, topic, payload)
		broker_publish(mirror->broker, topic, json_string_value(payload), true);
	/* The configs, ours and other devices', took far more than is kept. */
	malloc_trim(0);
}

void mirror_set_displays(struct mirror *mirror, json_t *displays)
{
	json_decref(mirror->displays);
	mirror->displays = displays;
	json_object_clear(mirror->states);
	mirror_publish(mirror);
}

bool mirror_set_state(struct mirror *mirror, const char *topic, const char *payload)
{
	const char *old = json_string_value(json_object_get(mirror->states, topic));

	if (old && strcmp(old, payload) == 0)
		return false;
	json_object_set_new(mirror->states, topic, json_string(payload));
	if (mirror->has_surveyed)
		broker_publish(mirror->broker, topic, payload, true);
	return true;
}

void mirror_begin_survey(struct mirror *mirror)
{
	AUTO_FREE char *filter = config_topic(mirror, "+");

	mirror->has_surveyed = false;
	if (mirror->discovery_prefix)
		broker_peek(mirror->broker, filter);
	else
		mirror_end_survey(mirror);
}

void mirror_note_config(struct mirror *mirror, const char *topic, const char *payload,
			size_t length)
{
	json_auto_t *config = json_loadb(payload, length, 0, NULL);

	if (!discovery_is_ours(mirror->prefix, config))
		return;
	if (!json_object_get(mirror->announced, topic))
		json_object_set_new(mirror->announced, topic, json_object());
	discovery_outline(json_object_get(mirror->announced, topic), mirror->prefix, config);
}

void mirror_end_survey(struct mirror *mirror)
{
	mirror->has_surveyed = true;
	mirror_publish(mirror);
}
