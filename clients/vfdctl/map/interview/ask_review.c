/* SPDX-License-Identifier: MIT */
/* The last look at the glass, and what is left to say about it: bars' orders and fields' names. */
#include <string.h>

#include "vfdctl/map/interview/steps.h"

static void doubt_marks(struct chart *chart)
{
	bit_foreach(bit) {
		if (chart->parts[bit].strokes & STROKES_MARKS)
			chart_set(chart, bit, IS_DOUBTED);
	}
}

static void doubt_name(struct interview *interview)
{
	struct chart *chart = interview->chart;
	const char *name;

	interview->question.kind = ASK_WRONG_NAME;
	interview->question.offers = OFFER(TEXT) | OFFER(ALL);
	name = ask(interview)->text;
	explain(interview, REASON_BAD_NAME);
	bit_foreach(bit) {
		const struct part *part = &chart->parts[bit];

		if (part->names[0] && (!*name || part_has_name(part, IS_ICON, name) ||
				       part_has_name(part, IS_STEP, name)))
			chart_set(chart, bit, IS_DOUBTED);
	}
}

/* First among the bits that were only presumed dark, and then among those said to be. */
static void look_among_dark(struct interview *interview)
{
	struct bit_list presumed = { 0 }, said = { 0 };

	bit_foreach(bit) {
		const struct part *part = &interview->chart->parts[bit];

		if (part->kind == IS_DARK)
			bit_list_add(part->inferred ? &presumed : &said, bit);
	}
	explain(interview, REASON_NOT_DARK);
	if (!presumed.count || (ask_group(interview, &presumed) == CHOICE_NOTHING && said.count))
		ask_group(interview, &said);
}

/* Everything that was found is lit, and everything that was ruled out blinks. */
static void pose_review(struct interview *interview)
{
	const struct chart *chart = interview->chart;
	struct question *question = pose(interview, ASK_REVIEW, OFFER(YES));

	show_matrix(chart, question);
	show_numbers(chart, &question->pattern, &question->sketch);
	question->sketch.count = chart->cell_count;
	memcpy(question->sketch.starts_field, chart->starts_field, sizeof(chart->starts_field));
	bit_foreach(bit) {
		const struct part *part = &chart->parts[bit];

		if (part->kind == IS_DARK) {
			bits_add(&question->pattern.blinking, bit);
			question->offers |= OFFER(BLINKING);
		} else if (part->kind > IS_DARK && !part_is_body(part)) {
			bits_add(&question->pattern.steady, bit);
			question->offers |=
				part->kind == IS_STROKE ? OFFER(BAD_MARK) : OFFER(BAD_NAME);
			if (part->cell < MAX_CELLS)
				question->sketch.lit[part->cell] |= part->strokes;
		}
	}
	question->offers |= chart->cell_count ? OFFER(BAD_ORDER) : 0;
	list_names(interview, true);
}

bool ask_review(struct interview *interview)
{
	pose_review(interview);
	if (interview->question.offers == OFFER(YES) && !interview->question.reads[0])
		return true;
	interview->reviewed = true;
	switch (ask(interview)->choice) {
	case CHOICE_BLINKING:
		look_among_dark(interview);
		return false;
	case CHOICE_BAD_ORDER:
		ask_order_again(interview);
		return false;
	case CHOICE_BAD_MARK:
		doubt_marks(interview->chart);
		explain(interview, REASON_BAD_MARK);
		return false;
	case CHOICE_BAD_NAME:
		doubt_name(interview);
		return false;
	default:
		return true;
	}
}

static struct bit_list list_steps(const struct chart *chart, const char *name)
{
	struct bit_list steps = { 0 };

	bit_foreach(bit) {
		if (part_has_name(&chart->parts[bit], IS_STEP, name))
			bit_list_add(&steps, bit);
	}
	return steps;
}

static int count_steps(const struct chart *chart, const struct bit_list *steps)
{
	int count = 1;

	for (int i = 0; i < steps->count; i++)
		count = MAX(count, chart->parts[steps->bits[i]].step + 1);
	return count;
}

static struct question *pose_step(struct interview *interview, const char *name, int bit)
{
	struct bit_list steps = list_steps(interview->chart, name);
	struct question *question = pose(interview, ASK_STEP, OFFER(NUMBER));

	text_copy(question->subject.text, name);
	question->highest = steps.count;
	for (int i = 0; i < steps.count; i++)
		bits_add(&question->pattern.steady, steps.bits[i]);
	bits_add(&question->pattern.blinking, bit);
	return question;
}

static void ask_steps(struct interview *interview, const char *name)
{
	struct bit_list steps = list_steps(interview->chart, name);

	for (int i = 0; i < steps.count; i++) {
		pose_step(interview, name, steps.bits[i]);
		interview->chart->parts[steps.bits[i]].step = ask(interview)->number - 1;
	}
}

/* The steps follow each other rightly, so the place of one gives that of all. */
static void ask_start(struct interview *interview, const char *name)
{
	struct part *parts = interview->chart->parts;
	struct bit_list steps = list_steps(interview->chart, name);
	int count = count_steps(interview->chart, &steps), known = 0, was, is;

	while (parts[steps.bits[known]].step == EVERY_STEP)
		known++;
	pose_step(interview, name, steps.bits[known])->reason = REASON_BAD_START;
	was = parts[steps.bits[known]].step;
	is = ask(interview)->number - 1;
	for (int i = 0; i < steps.count; i++) {
		int *step = &parts[steps.bits[i]].step;

		/* A hub leaves the round, and the steps after it close up. */
		if (is == EVERY_STEP)
			*step = *step == was ? EVERY_STEP : *step - (*step > was);
		else if (*step != EVERY_STEP)
			*step = (*step + count - was + is) % count;
	}
}

static void show_bar(const struct chart *chart, const char *name, struct pattern *pattern)
{
	struct bit_list steps = list_steps(chart, name);

	for (int i = 0; i < steps.count; i++) {
		int bit = steps.bits[i], step = chart->parts[bit].step;

		if (step == EVERY_STEP)
			bits_add(&pattern->steady, bit);
		else
			pattern->steps[bit] = step + 1;
		pattern->step_count = MAX(pattern->step_count, step + 1);
	}
}

static void reverse_bar(struct chart *chart, const char *name)
{
	struct bit_list steps = list_steps(chart, name);
	int count = count_steps(chart, &steps);

	for (int i = 0; i < steps.count; i++) {
		int *step = &chart->parts[steps.bits[i]].step;

		if (*step != EVERY_STEP)
			*step = count - 1 - *step;
	}
}

/* Fill the bars side by side. Those that run backwards are put right. */
static enum choice ask_bars(struct interview *interview, const char *const *names, int count)
{
	struct question *question = pose(interview, count > 1 ? ASK_BARS : ASK_BAR,
					 OFFER(YES) | OFFER(REVERSED) | OFFER(NO));
	enum choice choice;

	text_copy(question->subject.text, names[0]);
	for (int i = 0; i < count; i++) {
		question->names[question->name_count++] = names[i];
		show_bar(interview->chart, names[i], &question->pattern);
	}
	if (count == 1 && question->pattern.step_count > 2)
		question->offers |= OFFER(TURNED) | OFFER(REVERSED_TURNED);
	choice = ask(interview)->choice;
	for (int i = 0; i < count; i++) {
		if (choice == CHOICE_REVERSED || choice == CHOICE_REVERSED_TURNED)
			reverse_bar(interview->chart, names[i]);
	}
	return choice;
}

static void ask_bar_order(struct interview *interview, const char *name)
{
	for (;;) {
		enum choice choice = ask_bars(interview, &name, 1);

		if (choice == CHOICE_YES || choice == CHOICE_REVERSED)
			return;
		if (choice == CHOICE_NO)
			ask_steps(interview, name);
		else
			ask_start(interview, name);
	}
}

void ask_bar_orders(struct interview *interview)
{
	struct name_set *all = &interview->names;
	const char *names[BIT_COUNT];
	int count = 0;

	all->count = 0;
	chart_collect_names(interview->chart, IS_STEP, all);
	for (int i = 0; i < all->count; i++) {
		struct bit_list steps = list_steps(interview->chart, all->names[i]);

		for (int step = 0; step < steps.count; step++)
			interview->chart->parts[steps.bits[step]].step = step;
		if (steps.count > 1)
			names[count++] = all->names[i];
	}
	if (count > 1 && ask_bars(interview, names, count) != CHOICE_NO)
		return;
	for (int i = 0; i < count; i++)
		ask_bar_order(interview, names[i]);
}

static void add_to_field(struct chart *chart, int cell, bool starts_field)
{
	struct chart_field *field;

	chart->field_count += starts_field;
	field = &chart->fields[chart->field_count - 1];
	field->cells[field->width++] = cell;
}

/* The widest comes first, since the first is the default unless another is called "main". */
static void group_fields(struct chart *chart)
{
	const char *order = chart->matrix_order;

	for (const char *label = order; *label; label++) {
		if (*label != ' ')
			add_to_field(chart, CELL_MATRIX + *label - 'A',
				     label == order || label[-1] == ' ');
	}
	for (int cell = 0; cell < chart->cell_count; cell++)
		add_to_field(chart, cell, !cell || chart->starts_field[cell]);
	for (int i = chart->field_count - 1; i > 0; i--) {
		struct chart_field later = chart->fields[i];

		if (later.width > chart->fields[i - 1].width) {
			chart->fields[i] = chart->fields[i - 1];
			chart->fields[i - 1] = later;
		}
	}
}

static void ask_field_name(struct interview *interview, int index)
{
	struct chart *chart = interview->chart;
	struct chart_field *field = &chart->fields[index];
	struct question *question = pose(interview, ASK_FIELD, OFFER(TEXT));
	struct bits *blinking = &question->pattern.blinking;

	for (int i = 0; i < index; i++)
		question->names[question->name_count++] = chart->fields[i].name;
	for (int i = 0; i < field->width; i++) {
		if (field->cells[i] >= CELL_MATRIX)
			blinking->grids[field->cells[i] - CELL_MATRIX] = DOT_SEGMENTS;
		else
			chart_light_cell(chart, field->cells[i], STROKES_BODY, blinking);
	}
	text_copy(field->name, ask(interview)->text);
}

void ask_fields(struct interview *interview)
{
	struct chart *chart = interview->chart;

	group_fields(chart);
	text_copy(chart->fields[0].name, "main");
	for (int i = 0; chart->field_count > 1 && i < chart->field_count; i++)
		ask_field_name(interview, i);
}
