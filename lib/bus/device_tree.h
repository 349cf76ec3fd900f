/* SPDX-License-Identifier: MIT */
/* What the device tree says of a Pi's pins. */
#pragma once

#include "bus/wiring.h"

/* For each GPIO of a Pi's header, the device that has it in another function: "i2s", or "". */
struct pin_devices {
	char names[HEADER_LAST_PIN + 1][GPIO_NAME_SIZE];
};

/* Returns false if there is no device tree of a Pi to read, as in most containers. */
bool device_tree_read_pins(struct pin_devices *pins);

/* Whether the select of the spidev node at @path stays active low, whatever its mode says. */
bool device_tree_fixes_select(const char *path);

/* Read a file of /sys into @data, and end it with a NUL. Returns its length, or 0. */
size_t sysfs_read(const char *folder, const char *name, char *data, size_t size);
