/* SPDX-License-Identifier: MIT */
/* Wrong answers, undo and resume. */
#include <stdio.h>

#include "trial.h"
#include "unit.h"
#include "wirings.h"

static size_t count_answers(const struct panel *truth)
{
	struct trial *trial = trial_new(truth);
	size_t answers;

	assert_true(trial_run(trial));
	answers = trial->transcript.count;
	trial_free(trial);
	return answers;
}

/* Two neighbours change places, as typing goes wrong. */
static void mistype(struct trial *trial, char *text)
{
	size_t at = next_random(&trial->random, strlen(text) - 1);
	char first = text[at];

	text[at] = text[at + 1];
	text[at + 1] = first;
}

static struct answer wrong_answer(struct trial *trial, const struct question *question,
				  struct answer answer)
{
	if (question->kind == ASK_ORDER) {
		mistype(trial, answer.text);
		return answer;
	}
	answer = (struct answer){ .choice = next_random(&trial->random, CHOICE_COUNT) };
	if (answer.choice == CHOICE_STROKE) {
		answer.strokes = STROKE_BIT(next_random(&trial->random, STROKE_COUNT));
		answer.number = question->lowest +
				(int)next_random(&trial->random, MIN(question->highest, 4));
	} else if (answer.choice == CHOICE_ICON || answer.choice == CHOICE_STEP) {
		text_copy(answer.text, "mistake");
	}
	return answer;
}

/* Any answer about the glass before the review, but not one that chooses to leave things out. */
static void err_once(struct trial *trial, const struct question *question, struct answer *answer)
{
	struct error error;

	if (trial->transcript.count != trial->target || question->kind >= ASK_REVIEW)
		return;
	for (int tries = 0; tries < 1000 && !trial->meddled; tries++) {
		struct answer wrong = wrong_answer(trial, question, *answer);

		if (wrong.choice == CHOICE_SKIP || wrong.choice == CHOICE_OTHER ||
		    (wrong.choice == answer->choice && wrong.strokes == answer->strokes &&
		     wrong.number == answer->number && strcmp(wrong.text, answer->text) == 0) ||
		    question_check(question, &wrong, &error) < 0)
			continue;
		*answer = wrong;
		trial->meddled = true;
	}
}

static void err_at_every_question(const char *path)
{
	struct panel *truth = load_panel(path);
	size_t faultless = count_answers(truth), runs = 0, answers = 0, most = 0;

	for (size_t target = 0; target < faultless; target++) {
		struct trial *trial = trial_new(truth);
		const char *difference;

		trial->meddle = err_once;
		trial->target = target;
		trial->random = target * 7919;
		difference = trial_run(trial) ? trial_judge(trial, true) : "it never ended";
		if (difference)
			fail_msg("%s, wrong at answer %zu: %s", path, target + 1, difference);
		runs += trial->meddled;
		answers += trial->meddled ? trial->transcript.count : 0;
		most = MAX(most, trial->transcript.count);
		trial_free(trial);
	}
	printf("%-24s %zu answers; with one wrong, in %zu runs, mean %.1f and at most %zu\n",
	       truth->id, faultless, runs, (double)answers / (double)runs, most);
	assert_true(runs > faultless / 2);
	/* To start over would take twice the answers. */
	assert_true(most < 2 * faultless);
	panel_free(truth);
}

static void one_wrong_answer_is_caught_and_mended(void **state)
{
	err_at_every_question("config/panels/kenwood-dvf-3070.toml");
	err_at_every_question("config/panels/libpt6312-dvd.toml");
	err_at_every_question("config/panels/x96-max.toml");
}

static void a_run_goes_on_from_any_answer(void **state)
{
	struct panel *truth = load_panel("config/panels/x96-max.toml");
	struct trial *trial = trial_new(truth);

	for (trial->stop_at = 1; !trial_run(trial); trial->stop_at++)
		assert_int_equal(trial->transcript.count, trial->stop_at);
	assert_int_equal(trial->transcript.count, count_answers(truth));
	assert_null(trial_judge(trial, false));
	trial_free(trial);
	panel_free(truth);
}

static void undo_leaves_no_trace_of_a_wrong_answer(void **state)
{
	struct panel *truth = load_panel("config/panels/x96-max.toml");
	size_t faultless = count_answers(truth);
	struct trial *trial = trial_new(truth);

	trial->target = faultless / 2;
	trial->stop_at = trial->target + 3;
	trial->meddle = err_once;
	assert_false(trial_run(trial));
	assert_true(trial->meddled);

	trial->transcript.count -= 3;
	trial->stop_at = 0;
	assert_true(trial_run(trial));
	assert_int_equal(trial->transcript.count, faultless);
	assert_null(trial_judge(trial, false));
	trial_free(trial);
	panel_free(truth);
}

static void answers_that_do_not_fit_are_dropped(void **state)
{
	struct panel *other = load_panel("config/panels/kenwood-dvf-3070.toml");
	struct panel *truth = load_panel("config/panels/x96-max.toml");
	struct trial *trial = trial_new(other);

	assert_true(trial_run(trial));
	trial->truth = truth;
	respondent_init(&trial->respondent, truth);
	assert_true(trial_run(trial));
	assert_int_equal(trial->transcript.count, count_answers(truth));

	for (size_t i = 0; i < trial->transcript.count; i++) {
		if (trial->transcript.entries[i].answer.choice == CHOICE_STROKE)
			trial->transcript.entries[i].answer.number = 9999;
	}
	assert_true(trial_run(trial));
	assert_null(trial_judge(trial, false));
	trial_free(trial);
	panel_free(truth);
	panel_free(other);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_wrong_answer_is_caught_and_mended),
		cmocka_unit_test(a_run_goes_on_from_any_answer),
		cmocka_unit_test(undo_leaves_no_trace_of_a_wrong_answer),
		cmocka_unit_test(answers_that_do_not_fit_are_dropped),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
