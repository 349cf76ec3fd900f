/* SPDX-License-Identifier: MIT */
/* Keeps the state of displays that are not in the config, until their names come back. */
#pragma once

#include <jansson.h>

#include "display/displays.h"

#define SHELF_MAX_DISPLAYS 16

struct shelf {
	json_t *entries; /* by name, as in the state file; the longest absent first */
	uint64_t time;	 /* from which their items' lifetimes count */
};

/* Start with the displays of a checked state file, or with NULL, empty. */
void shelf_init(struct shelf *shelf, json_t *state);
void shelf_release(struct shelf *shelf);

/* A new object with the entries on the shelf and then those of @displays, as they are now. */
json_t *shelf_list_with(struct shelf *shelf, const struct displays *displays);

/* Take over such a @list from just before a reload, and keep the entries that nothing else has. */
void shelf_follow_reload(struct shelf *shelf, json_t *list, struct displays *displays);

/* Give @displays their entries, and keep the rest within the bound. */
void shelf_hand_out(struct shelf *shelf, struct displays *displays);
