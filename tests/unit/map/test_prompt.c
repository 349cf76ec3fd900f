/* SPDX-License-Identifier: MIT */
#include "screen.h"
#include "terminal.h"
#include "trial.h"
#include "unit.h"
#include "wording.h"

#define COLUMNS 80
#define ROWS 24
#define SKETCH_ROW 11 /* more characters take a second row, and the heading may scroll away */

static struct question what_blinks(int characters)
{
	return (struct question){
		.kind = ASK_THING,
		.offers = OFFER(NOTHING) | OFFER(STROKE) | OFFER(ICON) | OFFER(STEP),
		.strokes = STROKES_ALL,
		.may_tie = true,
		.lowest = !!characters,
		.highest = characters,
		.numbered = characters,
	};
}

/* The last of @keys, and no earlier one, must complete the answer. */
static struct answer press(struct question question, const char *keys)
{
	struct prompt prompt;

	prompt_init(&prompt, &question);
	for (; *keys; keys++)
		assert_int_equal(prompt_press(&prompt, (unsigned char)*keys), !keys[1]);
	return prompt.answer;
}

static void a_stroke_takes_one_key(void **state)
{
	assert_int_equal(press(what_blinks(0), "f").strokes, STROKE_BIT(STROKE_F));
	assert_int_equal(press(what_blinks(0), "F").strokes, STROKE_BIT(STROKE_F));
	assert_int_equal(press(what_blinks(0), "9").strokes, STROKE_BIT(STROKE_NE));
	assert_int_equal(press(what_blinks(0), "\nm ").choice, CHOICE_NOTHING);
	assert_int_equal(press(what_blinks(0), "+\n8a2a\n").strokes,
			 STROKE_BIT(STROKE_N) | STROKE_BIT(STROKE_S));
}

static void a_number_needs_enter_only_if_it_could_go_on(void **state)
{
	assert_int_equal(press(what_blinks(8), ":91").number, 1);
	assert_int_equal(press(what_blinks(12), ":2").number, 2);
	assert_int_equal(press(what_blinks(12), ":1\n").number, 1);
	assert_int_equal(press(what_blinks(12), ":12").number, 12);
	assert_int_equal(press(what_blinks(10), ":0").number, 10);
}

static void names_are_tidied_or_refused(void **state)
{
	struct question question = what_blinks(0);

	assert_string_equal(press(question, "i dolby  digital , dts \n").text, "dolby-digital,dts");
	assert_string_equal(press(question, "i\nré\x7f"
					    "ec\n")
				    .text,
			    "rec");
	assert_string_equal(press(question, "ia\u00a0\n\x7f\n").text, "a");
	assert_string_equal(press(question, "ia\xff\n\x7f\n").text, "a");
	assert_int_equal(press(question, "iplay\033b").choice, CHOICE_STROKE);
	text_copy(question.subject.text, "disc");
	assert_string_equal(press(question, "s\n").text, "disc");
}

static void a_label_cannot_be_read_twice(void **state)
{
	struct question question = { .kind = ASK_ORDER, .offers = OFFER(TEXT) };

	assert_string_equal(press(question, "88 5s\n\x7f?\n").text, "88 5?");
}

static void check_screen(struct trial *trial, const struct question *question,
			 struct answer *answer)
{
	struct screen_frame frame = { "front", trial->transcript.count, "" };
	struct buffer screen = { 0 };
	struct prompt prompt;
	uint32_t reachable = OFFER(STROKE) | OFFER(NUMBER) | OFFER(TEXT) | OFFER(KEY);
	int rows = 1, column = 0;

	for (const struct option_key *option = wording_of(question)->options; option->key; option++)
		reachable |= BIT(option->choice);
	assert_int_equal(question->offers & ~reachable, 0);

	prompt_init(&prompt, question);
	screen_compose(&screen, &frame, &prompt);
	for (const char *c = screen.data; *c; c++) {
		rows += *c == '\n';
		column = *c == '\n' ? 0 : column + (*c != EMPHASIS[0]);
		if (column >= COLUMNS || (rows > ROWS && question->sketch.count <= SKETCH_ROW))
			fail_msg("too large:\n%s", screen.data);
	}
	buffer_release(&screen);
}

static void every_screen_fits_and_has_a_key_for_each_answer(void **state)
{
	static const char *const paths[] = {
		"config/panels/kenwood-dvf-3070.toml",
		"config/panels/proximus-v4.toml",
		"config/panels/emsyscode-m35500b.toml",
		"config/panels/koss-wms1100.toml",
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		struct panel *truth = load_panel(paths[i]);
		struct trial *trial = trial_new(truth);

		trial->meddle = check_screen;
		assert_true(trial_run(trial));
		trial_free(trial);
		panel_free(truth);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_stroke_takes_one_key),
		cmocka_unit_test(a_number_needs_enter_only_if_it_could_go_on),
		cmocka_unit_test(names_are_tidied_or_refused),
		cmocka_unit_test(a_label_cannot_be_read_twice),
		cmocka_unit_test(every_screen_fits_and_has_a_key_for_each_answer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
