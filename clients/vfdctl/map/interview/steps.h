/* SPDX-License-Identifier: MIT */
#pragma once

/* What the steps of the interview share. They allocate nothing, so ask() may jump out of them. */

#include <setjmp.h>

#include "vfdctl/map/interview/interview.h"

#define STROKE(name) STROKE_BIT(STROKE_##name)
#define INNER_STROKES (STROKE(N) | STROKE(NE) | STROKE(SE) | STROKE(S) | STROKE(SW) | STROKE(NW))

#define MAX_CHECKS 5 /* the bits in a code for each of the strokes */
#define MAX_MODELS 8
#define SHAPE_MAX_BITS 32

/* The wiring of one character. */
struct shape {
	int count;
	uint16_t bits[SHAPE_MAX_BITS];
	uint32_t strokes[SHAPE_MAX_BITS];
	bool guessed;
};

/* A character that others may resemble. */
struct model {
	struct shape shape;
	struct bits tried; /* where its first bit has been put already */
};

/* A confirming pattern, and what it should look like. */
struct check {
	struct bits lit;
	struct sketch sketch;
};

struct interview {
	const struct interview_setup *setup;
	struct transcript *transcript;
	size_t replayed;
	jmp_buf stop;

	struct chart *chart;
	enum stage stage;
	int most_known;
	struct question question;
	struct name_set names;
	enum reason news;  /* for the next question to tell */
	enum reason doubt; /* the last such, which holds for each bit that comes up again */

	/* The search of the bits */
	int focus;	       /* the grid of CELL_UNPLACED, or -1 */
	int last_cell;	       /* that the last answer gave a stroke to, or -1 */
	int floors[BIT_COUNT]; /* the least odds of a bit, in thousandths */
	struct bits asked;
	enum reason put_off[BIT_COUNT]; /* if the bit's last answer settled nothing */
	struct bits contested;		/* whose answer went against a guess */
	bool reviewed;

	/* The characters */
	bool whole[CELL_IDS];
	bool incomplete[CELL_IDS]; /* said to be, and it has gained nothing since */
	struct model models[MAX_MODELS];
	int model_count;
	int checks_passed;
	struct check passed[MAX_CHECKS];
	int mends[MAX_CHECKS][MAX_CELLS];
};

/* interview.c */

/* Start the one question, with a dark pattern in the chart's mode. */
struct question *pose(struct interview *interview, enum question_kind kind, uint32_t offers);

/* Get its answer, which lasts until the next is got. The question stays as it is. */
const struct answer *ask(struct interview *interview);

/* The same, for a question that release 0.1 lacks: a saved run that went past it gives @assumed. */
enum choice ask_or_assume(struct interview *interview, enum choice assumed);

/* List in the question the names of the bars, after those of the icons if @with_icons. */
void list_names(struct interview *interview, bool with_icons);

/* Have the next question say why earlier answers no longer stand. */
void explain(struct interview *interview, enum reason reason);

/* ask_mode.c */
void ask_scan_mode(struct interview *interview, bool carefully);

/* ask_matrix.c */
void ask_matrix(struct interview *interview);

/* Spell out the 5x7 characters' order on the glass, and in the question's `reads`. */
void show_matrix(const struct chart *chart, struct question *question);

/* odds.c */

/*
 * Fill the empty @group with the bits to ask about next. Returns false if they are the last, and
 * so surely dark that the review's look at them will do.
 */
bool choose_group(const struct interview *interview, struct bit_list *group);

/* record.c */

/* @thing is on @bit, which presumably leaves the rest of @group dark. */
void record_thing(struct interview *interview, const struct bit_list *group, int bit,
		  const struct answer *thing);
void presume_dark(struct chart *chart, const struct bit_list *group);

/* ask_bits.c */

bool every_cell_has_strokes(const struct chart *chart);

/* Blink @group and record what is seen. Returns the choice made. */
enum choice ask_group(struct interview *interview, const struct bit_list *group);

/* Ask about the bits that are likeliest to light something. False if none is left. */
bool ask_likeliest(struct interview *interview);

/* Light each character's number, and sketch it too if @sketch is not NULL. */
void show_numbers(const struct chart *chart, struct pattern *pattern, struct sketch *sketch);

/* ask_characters.c */

/* Whether @strokes include those of an 8, with its bars whole or in halves. */
bool has_outline(uint32_t strokes);

/* Map one character, and those like it. False if the scan mode turns out to be wrong. */
bool ask_first_character(struct interview *interview, bool may_doubt_mode);

/* Follow up the last answer: a character may be complete now, or look like another. */
void settle_characters(struct interview *interview);

/* Show one more confirming pattern, and doubt what fails it. False if all have passed. */
bool check_characters(struct interview *interview);

/* ask_order.c */

/* @cell is complete: look for others like it. */
void adopt_model(struct interview *interview, int cell);

/* See whether the first strokes of a character are those of a model, moved. */
void guess_from_strokes(struct interview *interview);

/* Let guesses that failed be made again. */
void forget_tries(struct interview *interview);
void ask_order_again(struct interview *interview);

/* ask_review.c */

/* Show all that was found, and doubt what is wrong. Returns true if nothing is. */
bool ask_review(struct interview *interview);
void ask_bar_orders(struct interview *interview);
void ask_fields(struct interview *interview);

/* ask_controls.c */
void ask_leds(struct interview *interview);
void ask_keys(struct interview *interview);
