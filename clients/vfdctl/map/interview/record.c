/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/interview/record.h"

#include "vfdctl/map/interview/ask_order.h"

static struct part part_from_answer(const struct interview *interview, int bit,
				    const struct answer *answer)
{
	struct part part = { .kind = answer->choice == CHOICE_ICON ? IS_ICON : IS_STEP };

	if (answer->choice != CHOICE_STROKE) {
		text_copy(part.names, answer->text);
		return part;
	}
	part.kind = IS_STROKE;
	part.strokes = answer->strokes;
	if (chart_is_matrix(interview->chart, bit_grid(bit)))
		part.cell = CELL_MATRIX + bit_grid(bit);
	else
		part.cell = answer->number ? answer->number - 1 : CELL_UNPLACED;
	return part;
}

/* What the review turns up again has two bits, or was put on the wrong one: look at that alone. */
static void doubt_twins(struct interview *interview, const struct part *found)
{
	struct chart *chart = interview->chart;

	bit_foreach(bit) {
		const struct part *part = &chart->parts[bit];

		if (part->inferred && part->kind == found->kind && part->cell == found->cell &&
		    part->strokes == found->strokes &&
		    name_compare(part->names, found->names) == 0) {
			chart_set(chart, bit, IS_DOUBTED);
			explain(interview, REASON_GIVEN_TWICE);
		}
	}
}

/* The review cannot show that a dot or colon has a bit too many, so ask about both once more. */
static void doubt_double_mark(struct interview *interview, int found)
{
	struct chart *chart = interview->chart;
	struct part mark = chart->parts[found];

	bit_foreach(bit) {
		if (bit != found && part_is_in_cell(&chart->parts[bit], mark.cell) &&
		    chart->parts[bit].strokes == mark.strokes) {
			chart_set(chart, bit, IS_DOUBTED);
			chart_set(chart, found, IS_DOUBTED);
			explain(interview, REASON_GIVEN_TWICE);
		}
	}
}

static bool contradicts_a_guess(const struct chart *chart, const struct part *seen)
{
	bit_foreach(bit) {
		const struct part *part = &chart->parts[bit];

		if (part->placed && part->cell == seen->cell && part->strokes == seen->strokes)
			return true;
	}
	return false;
}

/* The cell was guessed to have this stroke elsewhere. Either the answer or the guess is wrong. */
static void contest_guess(struct interview *interview, int found)
{
	struct chart *chart = interview->chart;
	int cell = chart->parts[found].cell;

	explain(interview, REASON_AGAINST_GUESS);
	if (!bits_have(&interview->contested, found)) {
		bits_add(&interview->contested, found);
		chart_set(chart, found, IS_DOUBTED);
		return;
	}
	bit_foreach(bit) {
		if (chart->parts[bit].placed && chart->parts[bit].cell == cell)
			chart_set(chart, bit, IS_UNKNOWN);
	}
	interview->whole[cell] = false;
	forget_tries(interview);
}

void presume_dark(struct chart *chart, const struct bit_list *group)
{
	for (int i = 0; i < group->count; i++)
		chart->parts[group->bits[i]] = (struct part){ .kind = IS_DARK, .inferred = true };
}

void record_thing(struct interview *interview, const struct bit_list *group, int bit,
		  const struct answer *thing)
{
	struct chart *chart = interview->chart;
	struct part part = part_from_answer(interview, bit, thing);
	bool was_doubted = chart->parts[bit].kind == IS_DOUBTED;
	bool is_news = !was_doubted || bits_have(&interview->contested, bit);

	if (interview->reviewed)
		doubt_twins(interview, &part);
	presume_dark(chart, group);
	part.inferred = group->count > 1;
	chart->parts[bit] = part;

	if (part_is_body(&part)) {
		interview->last_cell = part.cell;
		interview->incomplete[part.cell] = false;
		if (is_news)
			interview->checks_passed = 0;
		if (is_news && contradicts_a_guess(chart, &part))
			contest_guess(interview, bit);
	} else if (part.kind == IS_STROKE && !was_doubted) {
		doubt_double_mark(interview, bit);
	}
}
