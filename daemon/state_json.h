/* SPDX-License-Identifier: MIT */
#pragma once

#include <jansson.h>

#include "displays.h"

/* The content of the state file; vfdd(8) describes it. */

#define STATE_FORMAT 1

json_t *state_to_json(const struct displays *displays);
/* The part of that which says how to switch the supplies off. */
json_t *state_supplies_to_json(const struct displays *displays);

/* Whether @state is whole and of a format that we know. The two below need that. */
int state_check(json_t *state, struct error *error);

void state_restore(json_t *state, struct displays *displays);

/* Fill in the wiring of a display that had enable pins; false once @index is past the last. */
bool state_supply(json_t *state, size_t index, struct wiring *wiring);
