/* SPDX-License-Identifier: MIT */
/* A one-shot timer on the monotonic clock. */
#pragma once

#include <stdint.h>
#include <systemd/sd-event.h>

#include "base/clock.h"

/* Embed it, and find its owner with container_of(). */
struct timer {
	sd_event_source *source;
	void (*expired)(struct timer *timer);
};

void timer_init(struct timer *timer, sd_event *event, void (*expired)(struct timer *timer));
void timer_release(struct timer *timer);

/* NEVER stops it. A time that has passed waits its turn behind the sources that are ready. */
void timer_set(struct timer *timer, uint64_t time);
