/* SPDX-License-Identifier: MIT */
#include "unit.h"

#include "vfd-player/format.h"
#include "vfd-player/properties.h"

static void the_default_format_does_without_mpd(void **unused)
{
	struct error error;

	assert_int_equal(format_check(DEFAULT_FORMAT, properties_know_tag, &error), 0);
}

static void change(struct player_state *state, const char *text, uint64_t seconds)
{
	json_auto_t *properties = json_loads(text, 0, NULL);

	assert_non_null(properties);
	properties_read_mpris(state, properties, seconds * SECOND);
}

static void time_runs_at_the_rate_and_stands_in_a_pause(void **unused)
{
	struct player_state state = STATE_AWAY;

	change(&state, "{\"PlaybackStatus\": \"Playing\", \"Position\": 10250000}", 100);
	assert_int_equal(state_next_second(&state, 100 * SECOND), 750 * MS);
	change(&state, "{\"Rate\": 2.0}", 105);
	change(&state, "{\"PlaybackStatus\": \"Paused\"}", 110);
	assert_int_equal(state_position(&state, 200 * SECOND), 25250 * MS);
	assert_int_equal(state_next_second(&state, 200 * SECOND), NEVER);
	change(&state, "{\"PlaybackStatus\": \"Playing\"}", 300);
	assert_int_equal(state_position(&state, 301 * SECOND), 27250 * MS);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_default_format_does_without_mpd),
		cmocka_unit_test(time_runs_at_the_rate_and_stands_in_a_pause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
