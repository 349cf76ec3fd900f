/* SPDX-License-Identifier: MIT */
/* The strokes that a cell can have, and which of them light together. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

/*
 *   a1   a2      The bars a, g and d come whole or in halves. The inner strokes are
 * f nw n ne b    named by the compass; `center` is a dot where they meet. `dot` and
 *   g1   g2      `colon` follow the character.
 * e sw s se c
 *   d1   d2
 */
enum stroke {
	STROKE_A,
	STROKE_B,
	STROKE_C,
	STROKE_D,
	STROKE_E,
	STROKE_F,
	STROKE_G,
	STROKE_A1,
	STROKE_A2,
	STROKE_G1,
	STROKE_G2,
	STROKE_D1,
	STROKE_D2,
	STROKE_N,
	STROKE_NE,
	STROKE_SE,
	STROKE_S,
	STROKE_SW,
	STROKE_NW,
	STROKE_CENTER,
	STROKE_DOT,
	STROKE_COLON,
	STROKE_COUNT,
};

/* A set of strokes is a uint32_t. */
#define STROKE_BIT(stroke) (UINT32_C(1) << (stroke))
#define STROKES_ALL (STROKE_BIT(STROKE_COUNT) - 1)
#define STROKES_SEVEN (STROKE_BIT(STROKE_G + 1) - 1)
#define STROKES_MARKS (STROKE_BIT(STROKE_DOT) | STROKE_BIT(STROKE_COLON))
#define STROKES_BODY (STROKES_ALL & ~STROKES_MARKS)

/* The name that panel files use. */
const char *stroke_name(enum stroke stroke);

/* Returns the stroke, or -ENOENT. */
int stroke_from_name(const char *name);

/* Fill @error for a @name that is no stroke's, with what may be meant. Returns -ENOENT. */
int stroke_refuse_name(const char *name, struct error *error);

/* @strokes with each whole bar replaced by its two halves. */
uint32_t strokes_split_bars(uint32_t strokes);

/* What one character cell can show, wherever it is wired. */
struct cell_shape {
	/* The strokes that it has; on a 5x7 cell, at most dot and colon. */
	uint32_t strokes;
	/*
	 * ties[s]: the strokes that cannot stay dark while s is lit, because all their bits are
	 * among those of s (s itself may be in the set or not). Two strokes on one bit name each
	 * other; a colon whose lower half is the dot names the dot, but not the reverse.
	 */
	uint32_t ties[STROKE_COUNT];
	/* Not NULL: a 5x7 cell of a chip with this ROM. */
	const struct rom *rom;
	/* The glass's own letter shapes, which come before the font's; may be NULL. */
	const struct glyph_table *glyphs;
};

/*
 * All that lights when @strokes are asked of a cell: whole bars for halves and halves for whole
 * bars as the cell has them, without what it lacks, and with what is tied to the rest.
 */
uint32_t cell_shape_light(const struct cell_shape *shape, uint32_t strokes);

/* Whether any text can be read on the cell: not so on a leading "1" or a minus sign. */
bool cell_shape_is_full(const struct cell_shape *shape);
