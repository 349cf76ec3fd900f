/* SPDX-License-Identifier: MIT */
/* How far the night and sleep hold a display's light down, and what wakes it. */
#pragma once

#include "base/clock.h"
#include "rest/night.h"

/* How long a key or a notice lights the glass in a night that is off. */
#define GLANCE_TIME (10 * SECOND)

struct rest_rules {
	struct night night;
	uint64_t sleep_after; /* 0 for never */
};

/* What has happened on a display. Start with all zero and rest_wake(). */
struct rest {
	bool busy; /* the glass has more than its idle content */
	uint64_t quiet_since;
	bool key_was_last; /* to start that quiet */
	uint64_t glance_until;
};

struct rest_verdict {
	bool night;
	bool asleep;
	bool dark; /* for either reason */
	unsigned int most_level;
	bool wants_keys;
	uint64_t next_change; /* on the monotonic clock; or NEVER */
};

/* Start the time to sleep afresh. */
void rest_wake(struct rest *rest, uint64_t now);

void rest_set_busy(struct rest *rest, bool busy, uint64_t now);
void rest_note_key(struct rest *rest, uint64_t now);
void rest_note_notice(struct rest *rest, uint64_t now);

struct rest_verdict rest_judge(const struct rest *rest, const struct rest_rules *rules,
			       uint64_t now, uint64_t wall_time);
