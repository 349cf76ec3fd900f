/* SPDX-License-Identifier: MIT */
/* Which events one client has asked for, of which displays. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum event_kind {
	EVENT_KEY,
	EVENT_SWITCH,
	EVENT_ADC,
	EVENT_FRAME,
	EVENT_HEALTH,
	EVENT_RELOAD,
	EVENT_CONTENT,
	EVENT_COUNT,
};

/* Beside the bit of EVENT_KEY: with the action `single`. */
#define WITH_SINGLE (1U << EVENT_COUNT)

/* By kind; ends with NULL. */
extern const char *const event_names[];

/* By name, so that it outlasts a reload, and the display's absence. */
struct subscription {
	char *display;
	unsigned int events; /* a bit for each kind */
	uint64_t keys_since;
};

/* All zero is none. */
struct subscriptions {
	struct subscription *named;
	size_t count;
	struct subscription others; /* for every display that is not named */
};

void subscriptions_release(struct subscriptions *all);

/* In these two, @display may be NULL, for all of them. */
void subscriptions_change(struct subscriptions *all, const char *display, unsigned int add,
			  unsigned int drop);
unsigned int subscriptions_events(const struct subscriptions *all, const char *display);

/* NULL unless @display was ever subscribed to, or unsubscribed from, by name. */
const struct subscription *subscriptions_find(const struct subscriptions *all, const char *display);

/* Whether the keys of @display have been subscribed to since @time or longer. */
bool subscriptions_had_keys_at(const struct subscriptions *all, const char *display, uint64_t time);
