/* SPDX-License-Identifier: MIT */
#pragma once

#include "world.h"

/*
 * What rig.py calls, with the world locked. A negative result is an errno. Each `add` returns the
 * index of what it added.
 */

EXPORT int rig_add_node(struct world *world, const char *path, int major, int minor);
EXPORT int rig_set_access(struct world *world, int node, int group, int mode, int open_error);
/* Returns the index of its first line. */
EXPORT int rig_make_gpiochip(struct world *world, int node, const char *name, const char *label,
			     int line_count);
EXPORT int rig_make_spidev(struct world *world, int node, const int lines[SPI_PIN_COUNT],
			   int mode_bits, int quirks);

EXPORT int rig_set_line(struct world *world, int line, const char *name, int pulled_up);
EXPORT int rig_refuse_line(struct world *world, int line, int error, const char *consumer);
EXPORT int rig_give_function(struct world *world, int line);
EXPORT int rig_line_has_function(struct world *world, int line);
EXPORT int rig_set_strict_pinmux(struct world *world, int strict);
EXPORT int rig_stick_line(struct world *world, int line, int stuck, int level);
EXPORT int rig_watch_line(struct world *world, int line);
EXPORT int rig_line_level(struct world *world, int line);
EXPORT int rig_line_is_output(struct world *world, int line);

EXPORT int rig_add_chip(struct world *world, const char *model, const int lines[CHIP_PINS],
			int inverted, int slow, int ghosting, int rise_time);
EXPORT int rig_set_key(struct world *world, int chip, int ks, int k, int down);
EXPORT int rig_glitch_key(struct world *world, int chip, int ks, int k);
EXPORT int rig_set_switch(struct world *world, int chip, int number, int high);
EXPORT int rig_set_adc(struct world *world, int chip, int channel, int value);
EXPORT int rig_set_power(struct world *world, int chip, int on);

EXPORT int rig_set_call_cost(struct world *world, int nanoseconds);
/* After @spared more calls, fail @count of them; a negative count has no end. */
EXPORT int rig_fail_calls(struct world *world, int error, int spared, int count);

/* These write JSON to @fd. Events that the log no longer holds give -EOVERFLOW. */
EXPORT int rig_print_counts(struct world *world, int fd);
EXPORT int rig_print_chip(struct world *world, int fd, int chip);
EXPORT int rig_print_events(struct world *world, int fd, int first);
