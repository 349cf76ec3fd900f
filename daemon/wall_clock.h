/* SPDX-License-Identifier: MIT */
/* Tells when the wall clock is stepped or the time zone changes; sd-event reports neither. */
#pragma once

#include <systemd/sd-event.h>

struct wall_clock;

/* Make clocks name days and months as LC_TIME says. Nothing else follows the user's locale. */
void wall_clock_use_locale(void);

/* What cannot be watched is logged, not fatal: clocks then catch up at their next tick. */
struct wall_clock *wall_clock_watch(sd_event *event, void (*changed)(void *context), void *context);
void wall_clock_free(struct wall_clock *watch);
