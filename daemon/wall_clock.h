/* SPDX-License-Identifier: MIT */
/* Tells when the wall clock is stepped or the time zone changes; sd-event reports neither. */
#pragma once

#include <systemd/sd-event.h>

/* Embed it, and find its owner with container_of(). */
struct wall_clock {
	void (*changed)(struct wall_clock *watch);
	sd_event_source *step;
	sd_event_source *zone;
};

/* Make clocks name days and months as LC_TIME says. Nothing else follows the user's locale. */
void wall_clock_use_locale(void);

/* What cannot be watched is logged, not fatal: clocks then catch up at their next tick. */
void wall_clock_watch(struct wall_clock *watch, sd_event *event,
		      void (*changed)(struct wall_clock *watch));
void wall_clock_release(struct wall_clock *watch);
