/* SPDX-License-Identifier: MIT */
/* How an entry moves with the time: it scrolls, blinks, spins or ticks. */
#pragma once

#include "scene/entry.h"

struct moment {
	uint64_t now;
	uint64_t wall_time;
	uint64_t blink_origin; /* all that blinks does so in step, from then */
};

/* Bring @entry up to @moment, and set its `next_change` and `due`. Only a winner moves. */
void motion_advance(struct entry *entry, const struct moment *moment);
