/* SPDX-License-Identifier: MIT */
#include "timer.h"

#include <stdlib.h>

/* To sd-event, 0 would mean 250 ms. */
#define ACCURACY_US 1

static int on_time(sd_event_source *source, uint64_t scheduled, void *context)
{
	struct timer *timer = context;

	timer->expired(timer);
	return 0;
}

void timer_init(struct timer *timer, sd_event *event, void (*expired)(struct timer *timer))
{
	timer->expired = expired;
	/* The first timer is made at start-up; after that this can only run out of memory. */
	if (sd_event_add_time(event, &timer->source, CLOCK_MONOTONIC, UINT64_MAX, ACCURACY_US,
			      on_time, timer) < 0)
		abort();
	timer_set(timer, NEVER);
}

void timer_release(struct timer *timer)
{
	timer->source = sd_event_source_disable_unref(timer->source);
}

void timer_set(struct timer *timer, uint64_t time)
{
	if (time != NEVER)
		sd_event_source_set_time(timer->source, (time + US - 1) / US);
	sd_event_source_set_enabled(timer->source, time == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}
