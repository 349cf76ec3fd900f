/* SPDX-License-Identifier: MIT */
/* Writes one-bit signals as a Value Change Dump (IEEE 1364), for sigrok and GTKWave. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

/* The resolution is 100 ns, and time counts from the first change. */
struct vcd;

struct vcd *vcd_open(const char *path, struct error *error);

/*
 * Returns the number of the signal called @name, which is new and starts at @level unless it was
 * declared before. The format allows no new signal after the first change: that gives -EBUSY.
 */
int vcd_declare(struct vcd *vcd, const char *name, bool level);

/* Buffered. A negative @signal, or the level that the signal already has, is ignored. */
void vcd_change(struct vcd *vcd, int signal, bool level, uint64_t now);

/* Leave a complete file behind. Returns a negative errno if any write so far has failed. */
int vcd_flush(struct vcd *vcd);

/* Flushes too. Accepts NULL. */
void vcd_close(struct vcd *vcd);
