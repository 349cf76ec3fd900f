/* SPDX-License-Identifier: MIT */
#pragma once

#include "bus/wiring.h"
#include "check_daemon.h"

/* Check the devices and pins of a display that is not simulated. It requests no line. */
void pins_check(struct findings *findings, const struct wiring *wiring,
		const struct daemon *daemon);
