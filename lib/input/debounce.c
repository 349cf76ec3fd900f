/* SPDX-License-Identifier: MIT */
#include "input/debounce.h"

#include "base/clock.h"

bool debounce_feed(struct debounce *debounce, bool level, uint64_t now, uint64_t confirm_at)
{
	if (level == debounce->level) {
		debounce->pending = false;
		return false;
	}
	if (!debounce->pending) {
		debounce->pending = true;
		debounce->confirm_at = confirm_at;
		return false;
	}
	if (now < debounce->confirm_at)
		return false;
	*debounce = (struct debounce){ .level = level };
	return true;
}

uint64_t debounce_deadline(const struct debounce *debounce)
{
	return debounce->pending ? debounce->confirm_at : NEVER;
}
