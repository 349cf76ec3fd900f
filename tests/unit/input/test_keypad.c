/* SPDX-License-Identifier: MIT */
/* The keypad on a made-up time line, read as the daemon would: every 30 ms and when it asks. */
#include "unit.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/clock.h"
#include "input/keypad.h"

#define POLL (30 * MS)
/* Two frames of 17 slots of 500 µs, with the oscillator at 350 kHz instead of 500. */
#define SLOWEST_SCAN (24285 * US)
#define KEY(ks, k) BIT(((ks)-1) * 4 + (k)-1)
#define PLAY KEY(1, 1)

static struct panel_key matrix_keys[] = {
	{ .name = "play", .source = PANEL_KEY_MATRIX, .index = 0 },
	{ .name = "stop", .source = PANEL_KEY_MATRIX, .index = 4 },
	{ .name = "door", .source = PANEL_KEY_SWITCH, .index = 1, .invert = true },
};

static struct panel_key ladder_keys[] = {
	{ .name = "low", .source = PANEL_KEY_ADC, .value = 64, .tolerance = 12 },
	{ .name = "high", .source = PANEL_KEY_ADC, .value = 128, .tolerance = 12 },
};

struct bench {
	struct panel panel;
	struct keypad *keypad;
	struct sample sample;
	uint64_t now, next_poll;
	struct buffer keys, values;
	uint64_t last_event, last_pressed_at;
	bool hears_single;
};

static void record(void *context, const struct keypad_event *event)
{
	struct bench *bench = context;

	if (event->kind == INPUT_KEY && event->action == KEY_ACTION_SINGLE && !bench->hears_single)
		return;
	bench->last_event = bench->now;
	bench->last_pressed_at = event->pressed_at;
	if (event->kind == INPUT_KEY)
		buffer_printf(&bench->keys, "%s %s;", event->key->name,
			      key_action_name(event->action));
	else
		buffer_printf(&bench->values, "%u=%u;", event->index, event->value);
}

static void pass(struct bench *bench, uint64_t duration)
{
	uint64_t end = bench->now + duration;

	for (;;) {
		uint64_t asked = keypad_deadline(bench->keypad);
		uint64_t next = MIN(bench->next_poll, asked);

		if (next >= end)
			break;
		bench->now = next;
		bench->next_poll = next + POLL;
		keypad_feed(bench->keypad, &bench->sample, next, next);
	}
	bench->now = end;
}

static void hold(struct bench *bench, uint64_t matrix, uint64_t duration)
{
	bench->sample.matrix = matrix;
	pass(bench, duration);
}

static void forget(struct bench *bench)
{
	buffer_release(&bench->keys);
	buffer_release(&bench->values);
}

#define expect_keys(bench, expected)                                        \
	do {                                                                \
		assert_string_equal(buffer_text(&(bench)->keys), expected); \
		forget(bench);                                              \
	} while (0)

static int set_up(void **state, const char *chip, struct panel_key *keys, size_t count)
{
	struct bench *bench = test_calloc(1, sizeof(*bench));
	const struct keypad_setup setup = {
		&bench->panel, { 1000 * MS, 300 * MS, 150 * MS }, 4, record, bench,
	};
	struct error error;

	scan_mode_init(&bench->panel.mode, chip_find(chip, &error), 0, 0, 0, &error);
	bench->panel.keys = keys;
	bench->panel.key_count = count;
	bench->keypad = keypad_new(&setup);
	bench->sample = (struct sample){ .switches = BIT(1), .has_switches = true };
	pass(bench, SECOND);
	*state = bench;
	return 0;
}

static int with_matrix(void **state)
{
	return set_up(state, "pt6311", matrix_keys, ARRAY_SIZE(matrix_keys));
}

static int with_ladder(void **state)
{
	return set_up(state, "pt6355", ladder_keys, ARRAY_SIZE(ladder_keys));
}

static int tear_down(void **state)
{
	struct bench *bench = *state;

	forget(bench);
	keypad_free(bench->keypad);
	test_free(bench);
	return 0;
}

static void one_scan_gives_nothing_at_any_phase(void **state)
{
	for (uint64_t phase = 0; phase < POLL; phase += 100 * US) {
		hold(*state, PLAY, SLOWEST_SCAN);
		hold(*state, 0, 100 * MS + phase);
	}
	expect_keys((struct bench *)*state, "");
}

static void no_press_or_gap_of_80_ms_is_lost(void **state)
{
	struct bench *bench = *state;
	/* The chip's scan rounds 80 ms down to three scans at worst. */
	const uint64_t shortest = 3 * SLOWEST_SCAN;

	for (uint64_t phase = 0; phase < POLL; phase += 100 * US) {
		uint64_t pressed = bench->now;

		hold(bench, PLAY, shortest);
		assert_in_range(bench->last_event - pressed, SLOWEST_SCAN, 60 * MS);
		hold(bench, 0, shortest);
		hold(bench, PLAY, shortest);
		hold(bench, 0, SECOND + phase);
		expect_keys(
			bench,
			"play down;play up;play click;play down;play up;play click;play double;");
	}
}

static void chatter(struct bench *bench, uint64_t key, unsigned int *seed)
{
	for (int i = 0; i < 10; i++)
		hold(bench, i % 2 ? 0 : key, rand_r(seed) % (2 * MS));
}

static void chatter_gives_one_down_and_one_up(void **state)
{
	struct bench *bench = *state;
	unsigned int seed = 1;

	for (int round = 0; round < 500; round++) {
		chatter(bench, PLAY, &seed);
		hold(bench, PLAY, 100 * MS);
		chatter(bench, PLAY, &seed);
		hold(bench, 0, 500 * MS);
		expect_keys(bench, "play down;play up;play click;");
	}
}

static void downs_and_ups_alternate_whatever_is_read(void **state)
{
	struct bench *bench = *state;
	unsigned int seed = 2, changes = 0;

	for (int i = 0; i < 20000; i++) {
		bench->sample.silent = rand_r(&seed) % 50 == 0;
		hold(bench, rand_r(&seed) & 0x33, rand_r(&seed) % (90 * MS));
	}
	for (const char *at = buffer_text(&bench->keys); (at = strstr(at, "play ")); at++) {
		bool down = strncmp(at, "play down", 9) == 0;

		if (down || strncmp(at, "play up", 7) == 0)
			assert_int_equal(down, changes++ % 2 == 0);
	}
	assert_true(changes > 1000);
}

static void a_long_press_comes_once_and_then_repeats(void **state)
{
	struct bench *bench = *state;

	hold(bench, PLAY, 1000 * MS);
	expect_keys(bench, "play down;");
	hold(bench, PLAY, 400 * MS);
	hold(bench, 0, 100 * MS);
	expect_keys(bench, "play long;play repeat;play repeat;play up;");
}

static void a_third_click_is_no_double(void **state)
{
	struct bench *bench = *state;

	for (int i = 0; i < 3; i++) {
		forget(bench);
		hold(bench, PLAY, 100 * MS);
		hold(bench, 0, 100 * MS);
	}
	expect_keys(bench, "play down;play up;play click;");
}

static void a_ghost_corner_is_not_reported(void **state)
{
	struct bench *bench = *state;
	const uint64_t pair = KEY(3, 1) | KEY(3, 2);

	hold(bench, pair, 100 * MS);
	expect_keys(bench, "KS3.K1 down;KS3.K2 down;");
	hold(bench, pair | KEY(4, 1) | KEY(4, 2), 100 * MS);
	expect_keys(bench, "");
	/* Of KS2.K1 and KS2.K2, the panel has only the first. */
	hold(bench, pair | KEY(2, 1) | KEY(2, 2), 100 * MS);
	expect_keys(bench, "stop down;");
}

static void a_silent_panel_releases_and_presses_nothing(void **state)
{
	struct bench *bench = *state;

	hold(bench, PLAY, 100 * MS);
	bench->sample.silent = true;
	hold(bench, UINT64_MAX, 3 * SECOND);
	expect_keys(bench, "play down;play up;");
	bench->sample.silent = false;
	hold(bench, PLAY, 3 * SECOND);
	hold(bench, 0, 100 * MS);
	expect_keys(bench, "");
	hold(bench, PLAY, 100 * MS);
	expect_keys(bench, "play down;");
}

static void a_switch_is_a_key_and_an_event(void **state)
{
	struct bench *bench = *state;

	bench->sample.switches = BIT(3);
	pass(bench, 100 * MS);
	assert_string_equal(buffer_text(&bench->values), "1=0;3=1;");
	expect_keys(bench, "door down;");
}

static void a_ramp_through_a_window_presses_nothing(void **state)
{
	struct bench *bench = *state;

	/* It spends 50 ms in the window of "low". */
	for (unsigned int value = 0; value <= 128; value++) {
		bench->sample.adc[0] = value;
		pass(bench, 2 * MS);
	}
	pass(bench, 100 * MS);
	expect_keys(bench, "high down;");
}

static void adc_events_keep_the_dead_band(void **state)
{
	static const uint8_t readings[] = { 3, 0, 3, 4, 7, 1, 200 };
	struct bench *bench = *state;

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++) {
		bench->sample.adc[5] = readings[i];
		pass(bench, 100 * MS);
	}
	assert_string_equal(buffer_text(&bench->values), "5=4;5=200;");
}

#define CLICK "play down;play up;play click;"

static void click(struct bench *bench)
{
	hold(bench, PLAY, 100 * MS);
	hold(bench, 0, 100 * MS);
}

static void a_click_that_joins_no_double_is_a_single(void **state)
{
	struct bench *bench = *state;

	bench->hears_single = true;
	click(bench);

	uint64_t clicked = bench->last_event, pressed = bench->last_pressed_at;

	pass(bench, SECOND);
	expect_keys(bench, CLICK "play single;");
	assert_int_equal(bench->last_event - clicked, 300 * MS);
	assert_int_equal(bench->last_pressed_at, pressed);

	for (int i = 0; i < 3; i++)
		click(bench);
	pass(bench, SECOND);
	expect_keys(bench, CLICK CLICK "play double;" CLICK "play single;");

	click(bench);
	hold(bench, PLAY, 1100 * MS);
	hold(bench, 0, SECOND);
	expect_keys(bench, CLICK "play down;play single;play long;play up;");
}

static void two_clicks_are_a_double_or_two_singles_at_any_gap(void **state)
{
	struct bench *bench = *state;

	bench->hears_single = true;
	for (uint64_t gap = 100 * MS; gap < 300 * MS; gap += MS) {
		click(bench);
		pass(bench, gap);
		click(bench);
		pass(bench, SECOND);
		expect_keys(bench, strstr(buffer_text(&bench->keys), "double") ?
					   CLICK CLICK "play double;" :
					   CLICK "play single;" CLICK "play single;");
	}
}

#define matrix_test(test) cmocka_unit_test_setup_teardown(test, with_matrix, tear_down)
#define ladder_test(test) cmocka_unit_test_setup_teardown(test, with_ladder, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		matrix_test(one_scan_gives_nothing_at_any_phase),
		matrix_test(no_press_or_gap_of_80_ms_is_lost),
		matrix_test(chatter_gives_one_down_and_one_up),
		matrix_test(downs_and_ups_alternate_whatever_is_read),
		matrix_test(a_long_press_comes_once_and_then_repeats),
		matrix_test(a_third_click_is_no_double),
		matrix_test(a_click_that_joins_no_double_is_a_single),
		matrix_test(two_clicks_are_a_double_or_two_singles_at_any_gap),
		matrix_test(a_ghost_corner_is_not_reported),
		matrix_test(a_silent_panel_releases_and_presses_nothing),
		matrix_test(a_switch_is_a_key_and_an_event),
		ladder_test(a_ramp_through_a_window_presses_nothing),
		ladder_test(adc_events_keep_the_dead_band),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
