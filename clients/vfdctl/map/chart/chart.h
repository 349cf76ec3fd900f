/* SPDX-License-Identifier: MIT */
#pragma once

/* What is known of a panel so far. It holds no pointers to free. */

#include "vfdctl/map/interview/question.h"

#define EVERY_STEP (-1)
#define CHART_MAX_KEYS 128
#define CHART_MAX_FIELDS (MAX_CELLS + CHIP_MAX_GRIDS)

/* Segment characters are numbered from the left, from 0. These come after them. */
enum {
	CELL_UNPLACED = MAX_CELLS, /* the first one, until the order has been read */
	CELL_MATRIX,		   /* plus its grid: a 5x7 character */
	CELL_IDS = CELL_MATRIX + CHIP_MAX_GRIDS,
};

enum part_kind {
	IS_EXCLUDED, /* outside the mode, or not ours to ask about */
	IS_UNKNOWN,
	IS_DOUBTED, /* to be asked about again, alone */
	IS_DARK,
	IS_STROKE,
	IS_ICON,
	IS_STEP,
};

/* What one bit lights. */
struct part {
	enum part_kind kind;
	int cell;
	uint32_t strokes;
	int step;      /* from 0, or EVERY_STEP */
	bool placed;   /* in its cell by a reading of the labels */
	bool guessed;  /* copied from another character */
	bool inferred; /* from answers about other bits, rather than seen by itself */
	char names[ANSWER_TEXT_SIZE]; /* as in the answer */
};

struct chart_field {
	char name[ANSWER_TEXT_SIZE];
	uint8_t cells[MAX_CELLS];
	int width;
};

struct chart_led {
	char name[ANSWER_TEXT_SIZE]; /* "" if the output has no LED */
	bool invert;
};

struct chart {
	struct scan_mode mode;
	struct part parts[BIT_COUNT];

	/* The segment characters; the count is 0 until their order has been read. */
	int cell_count;
	bool starts_field[MAX_CELLS];

	/* The 5x7 characters: their grids as MATRIX_LABELS, left to right, fields apart by spaces.
	 */
	char matrix_order[ANSWER_TEXT_SIZE];

	struct chart_field fields[CHART_MAX_FIELDS];
	int field_count;
	struct chart_led leds[CHIP_MAX_OUTPUTS];
	struct answer keys[CHART_MAX_KEYS];
	int key_count;
};

/* Distinct names, in the order of their first bits. */
struct name_set {
	char names[BIT_COUNT][NAME_MAX_BYTES + 1];
	int count;
};

/* Make every bit of the chart's mode unknown, and exclude the others. */
void chart_open_bits(struct chart *chart);
void chart_set(struct chart *chart, int bit, enum part_kind kind);
int chart_count(const struct chart *chart, enum part_kind kind);

bool part_is_in_cell(const struct part *part, int cell);
bool part_is_body(const struct part *part); /* a stroke, and no dot or colon */
bool part_has_name(const struct part *part, enum part_kind kind, const char *name);

bool chart_is_matrix(const struct chart *chart, int grid);

/* The segment characters that have been counted or met. */
int chart_width(const struct chart *chart);
uint32_t chart_cell_strokes(const struct chart *chart, int cell);

/* Add to @bits those of @cell that light any of @strokes. Returns those that light wholly. */
uint32_t chart_light_cell(const struct chart *chart, int cell, uint32_t strokes, struct bits *bits);

/* Take out the characters that turned out to have no strokes. */
void chart_close_gaps(struct chart *chart);

/* Add the names of the icons or of the bars to @set. */
void chart_collect_names(const struct chart *chart, enum part_kind kind, struct name_set *set);

/* The outer strokes, whole and in halves, that draw a digit or one of SEGMENT_LABELS. */
uint32_t label_strokes(char label);
