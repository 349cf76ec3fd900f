/* SPDX-License-Identifier: MIT */
/* Keeps the broker's retained messages equal to the displays: their configs and their states. */
#pragma once

#include "vfd-mqtt/broker.h"

/* Start with all zero but for the first group. */
struct mirror {
	struct broker *broker;
	const char *prefix;
	const char *discovery_prefix; /* NULL for no configs */

	/* By topic, each display's description. NULL until the daemon has first answered. */
	json_t *displays;

	/* Private. */
	json_t *states;	   /* by topic */
	json_t *announced; /* by a config's topic, the outline of what others may hold */
	bool has_surveyed; /* it knows the configs that the broker held on connecting */
};

void mirror_init(struct mirror *mirror);
void mirror_release(struct mirror *mirror);

/* Takes over @displays, and forgets the states: set them again. */
void mirror_set_displays(struct mirror *mirror, json_t *displays);

/* Returns whether it is a change. */
bool mirror_set_state(struct mirror *mirror, const char *topic, const char *payload);

/* On a new connection: ask for the old configs, pass each on, and say when all have come. */
void mirror_begin_survey(struct mirror *mirror);
void mirror_note_config(struct mirror *mirror, const char *topic, const char *payload,
			size_t length);
void mirror_end_survey(struct mirror *mirror);

/* Publish everything, for one who may have missed it. */
void mirror_publish(struct mirror *mirror);
