/* SPDX-License-Identifier: MIT */
#include "rest/rest.h"

#include <limits.h>

#include "base/macros.h"

void rest_wake(struct rest *rest, uint64_t now)
{
	rest->quiet_since = now;
	rest->key_was_last = false;
}

void rest_set_busy(struct rest *rest, bool busy, uint64_t now)
{
	if (busy != rest->busy)
		rest_wake(rest, now);
	rest->busy = busy;
}

void rest_note_key(struct rest *rest, uint64_t now)
{
	rest->quiet_since = now;
	rest->key_was_last = true;
	rest->glance_until = now + GLANCE_TIME;
}

void rest_note_notice(struct rest *rest, uint64_t now)
{
	rest->glance_until = now + GLANCE_TIME;
}

static void darken_at(struct rest_verdict *verdict, uint64_t time, uint64_t now)
{
	if (now < time)
		verdict->next_change = MIN(verdict->next_change, time);
	else
		verdict->dark = true;
}

struct rest_verdict rest_judge(const struct rest *rest, const struct rest_rules *rules,
			       uint64_t now, uint64_t wall_time)
{
	struct rest_verdict verdict = { 0 };
	uint64_t lasts;

	verdict.night = night_at(&rules->night, wall_time, &lasts);
	verdict.most_level = verdict.night ? rules->night.level : UINT_MAX;
	verdict.next_change = lasts == NEVER ? NEVER : now + lasts;
	if (rules->sleep_after && !rest->busy) {
		darken_at(&verdict, rest->quiet_since + rules->sleep_after, now);
		verdict.asleep = verdict.dark;
		/* Lit glass is worth a poll only when somebody is known to be at the keys. */
		verdict.wants_keys = verdict.asleep || rest->key_was_last;
	}
	if (verdict.night && rules->night.off) {
		darken_at(&verdict, rest->glance_until, now);
		verdict.wants_keys = true;
	}
	return verdict;
}
