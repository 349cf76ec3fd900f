/* SPDX-License-Identifier: MIT */
/* Takes the bounce out of one contact. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* All zero is an open contact. */
struct debounce {
	bool level;   /* as it counts */
	bool pending; /* the last read differed from that */
	uint64_t confirm_at;
};

/*
 * Take a read that began at @now, and return whether the level changed. A change counts once a
 * read at or after the @confirm_at of its first read agrees, and none between them disagreed.
 */
bool debounce_feed(struct debounce *debounce, bool level, uint64_t now, uint64_t confirm_at);

/* When a read could confirm a change; NEVER if none is pending. */
uint64_t debounce_deadline(const struct debounce *debounce);
