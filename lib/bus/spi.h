/* SPDX-License-Identifier: MIT */
/* A bus on the kernel's spidev. */
#pragma once

#include "base/clock.h"
#include "base/error.h"
#include "bus/bus.h"
#include "bus/line.h"

/* Whether the wiring's spidev node can be opened. Changes nothing. */
int spi_check(const struct wiring *wiring, struct error *error);

/* @select, if not NULL, selects the chip in place of the controller's own line. */
struct bus *spi_open(const struct wiring *wiring, const struct bus_timing *timing,
		     struct line *select, const struct clock *clock, struct error *error);
