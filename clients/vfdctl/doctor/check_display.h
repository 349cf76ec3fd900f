/* SPDX-License-Identifier: MIT */
#pragma once

#include "config/settings.h"
#include "check_daemon.h"

/* Check one display of the config file: its pins, and what the daemon says of its panel. */
void display_check(struct findings *findings, const struct display_settings *settings,
		   const struct daemon *daemon);

/* Check only the latter, given the display's status and, if it is known, its wiring. */
void display_check_panel(struct findings *findings, const json_t *status,
			 const struct wiring *wiring);
