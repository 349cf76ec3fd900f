/* SPDX-License-Identifier: MIT */
#pragma once

#include <systemd/sd-event.h>

/* Tells when the wall clock is stepped or the time zone changes; sd-event reports neither. */
struct wall_clock;

/* What cannot be watched is logged, not fatal: clocks then catch up at their next tick. */
struct wall_clock *wall_clock_watch(sd_event *event, void (*changed)(void *context), void *context);
void wall_clock_free(struct wall_clock *watch);
