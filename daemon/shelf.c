/* SPDX-License-Identifier: MIT */
/* Keeps the state of displays that are not in the config, until their names come back. */
#include "shelf.h"

#include "log.h"
#include "state_json.h"

static void age_entries(struct shelf *shelf, uint64_t milliseconds)
{
	const char *name;
	json_t *entry;

	json_object_foreach(shelf->entries, name, entry)
		state_age_display(entry, milliseconds);
}

static void catch_up(struct shelf *shelf)
{
	uint64_t milliseconds = (time_now() - shelf->time) / MS;

	age_entries(shelf, milliseconds);
	shelf->time += milliseconds * MS;
}

void shelf_init(struct shelf *shelf, json_t *state)
{
	shelf->entries = state ? json_incref(json_object_get(state, "displays")) : json_object();
	shelf->time = time_now();
	if (state)
		age_entries(shelf, state_age_ms(state));
}

void shelf_release(struct shelf *shelf)
{
	json_decref(shelf->entries);
}

json_t *shelf_list_with(struct shelf *shelf, const struct displays *displays)
{
	catch_up(shelf);

	json_t *list = json_copy(shelf->entries);

	for (size_t i = 0; i < displays->count; i++)
		json_object_set_new(list, displays->all[i]->settings->name,
				    state_display_to_json(displays->all[i]));
	return list;
}

void shelf_follow_reload(struct shelf *shelf, json_t *list, struct displays *displays)
{
	for (size_t i = 0; i < displays->count; i++) {
		const char *name = displays->all[i]->settings->name;

		if (!json_object_get(shelf->entries, name))
			json_object_del(list, name);
	}
	json_decref(shelf->entries);
	shelf->entries = list;
	shelf_hand_out(shelf, displays);
}

void shelf_hand_out(struct shelf *shelf, struct displays *displays)
{
	const char *name;
	json_t *entry;
	void *next;

	catch_up(shelf);
	json_object_foreach_safe(shelf->entries, next, name, entry)
	{
		struct display *display = displays_find(displays, name, NULL);

		if (display)
			state_restore_display(display, entry);
		/* So that displays that were never used do not push out one that was. */
		if (display || state_display_is_blank(entry))
			json_object_del(shelf->entries, name);
	}
	json_object_foreach_safe(shelf->entries, next, name, entry)
	{
		if (json_object_size(shelf->entries) <= SHELF_MAX_DISPLAYS) {
			log_info("%s: not in the config; its content is kept for its return", name);
			continue;
		}
		log_warning("%s: its content is dropped; only that of %d absent displays is kept",
			    name, SHELF_MAX_DISPLAYS);
		json_object_del(shelf->entries, name);
	}
}
