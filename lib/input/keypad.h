/* SPDX-License-Identifier: MIT */
/* Turns the samples of one chip into events. */
#pragma once

#include "chip/chip.h"
#include "input/gesture.h"
#include "panel/panel.h"

/* Only keypad_new() allocates. */
struct keypad;

enum input_kind {
	INPUT_KEY,
	INPUT_SWITCH,
	INPUT_ADC,
};

struct keypad_event {
	enum input_kind kind;
	/* INPUT_KEY. A key that the panel does not name is called by its position. */
	const struct panel_key *key;
	enum key_action action;
	uint64_t pressed_at; /* when the `down` that this action belongs to was read */
	/* The switch or channel, from 0, and its level or reading. */
	unsigned int index;
	unsigned int value;
};

struct keypad_setup {
	const struct panel *panel; /* must outlive the keypad */
	struct gesture_times times;
	unsigned int adc_dead_band;
	void (*report)(void *context, const struct keypad_event *event);
	void *context;
};

struct keypad *keypad_new(const struct keypad_setup *setup);
void keypad_free(struct keypad *keypad);

/*
 * Go on with @setup, and with the presses that are under way. Returns false, having done nothing,
 * if its panel has other keys or another scan mode.
 */
bool keypad_carry_on(struct keypad *keypad, const struct keypad_setup *setup);

/*
 * Release what is held, and take the first sample at or after @from as the state of rest: a key
 * that is down in it reports nothing until it is pressed again.
 */
void keypad_restart(struct keypad *keypad, uint64_t from);

/* Take a sample whose reading lasted from @start to @end. A silent one is a restart. */
void keypad_feed(struct keypad *keypad, const struct sample *sample, uint64_t start, uint64_t end);

/* When a read is needed besides the regular poll, to confirm a change or a hold; or NEVER. */
uint64_t keypad_deadline(const struct keypad *keypad);

/* Whether a key is on a switch input, so that every sample must have the switches. */
bool keypad_needs_switches(const struct keypad *keypad);

/* The keys that were down in the last sample: start with *@cursor 0; NULL ends the list. */
const struct panel_key *keypad_next_pressed(const struct keypad *keypad, size_t *cursor);
