/* SPDX-License-Identifier: MIT */
#pragma once

#include "display/displays.h"
#include "rpc/context.h"

/* Who gets which event, and so which inputs are polled. */

/* Ends with NULL. */
extern const char *const event_names[];

void events_send_input(struct clients *clients, const struct display *display,
		       const struct keypad_event *event);
void events_send_health(struct clients *clients, const struct display *display);
void events_send_reload(struct clients *clients, const struct displays *displays);

/*
 * Frames are not queued: a client gets the newest one of each display that has changed, once it
 * has taken all that was sent before. With @only NULL, look at every client.
 */
void events_send_frames(struct clients *clients, struct client *only,
			const struct displays *displays);

/* Call this when subscriptions or displays have changed. */
void events_update_demand(const struct clients *clients, struct displays *displays);
