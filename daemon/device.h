/* SPDX-License-Identifier: MIT */
#pragma once

#include "bus/link.h"
#include "chip/driver.h"
#include "config/settings.h"
#include "simulator.h"
#include "trace.h"

/* The hardware of one display, real or simulated. */
struct device {
	struct link *link;
	struct driver driver;
	struct simulator *simulator; /* NULL on real pins */
	struct bus_tap *tap;
};

struct device *device_open(const struct display_settings *settings, struct line_banks *banks,
			   struct trace *trace, struct error *error);

/* All at once, so that their supplies go off side by side. NULL entries are passed over. */
void devices_close(struct device *const *devices, size_t count);

/* Whether a device opened for one would do for the other. */
bool device_same_hardware(const struct display_settings *a, const struct display_settings *b);
