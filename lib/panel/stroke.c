/* SPDX-License-Identifier: MIT */
#include "panel/stroke.h"

#include <errno.h>
#include <string.h>

#include "base/macros.h"

static const char names[STROKE_COUNT][sizeof("center")] = {
	"a",  "b",  "c", "d",  "e",  "f", "g",	"a1", "a2",	"g1",  "g2",
	"d1", "d2", "n", "ne", "se", "s", "sw", "nw", "center", "dot", "colon",
};

static const struct {
	uint32_t whole;
	uint32_t halves;
} bars[] = {
	{ STROKE_BIT(STROKE_A), STROKE_BIT(STROKE_A1) | STROKE_BIT(STROKE_A2) },
	{ STROKE_BIT(STROKE_G), STROKE_BIT(STROKE_G1) | STROKE_BIT(STROKE_G2) },
	{ STROKE_BIT(STROKE_D), STROKE_BIT(STROKE_D1) | STROKE_BIT(STROKE_D2) },
};

const char *stroke_name(enum stroke stroke)
{
	return names[stroke];
}

int stroke_from_name(const char *name)
{
	for (int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		if (strcmp(names[stroke], name) == 0)
			return stroke;
	}
	return -ENOENT;
}

uint32_t strokes_split_bars(uint32_t strokes)
{
	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		if (strokes & bars[i].whole)
			strokes = (strokes & ~bars[i].whole) | bars[i].halves;
	}
	return strokes;
}

static uint32_t add_whole_bars(uint32_t strokes)
{
	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		if (strokes & bars[i].halves)
			strokes |= bars[i].whole;
	}
	return strokes;
}

uint32_t cell_shape_light(const struct cell_shape *shape, uint32_t strokes)
{
	uint32_t asked = add_whole_bars(strokes_split_bars(strokes)) & shape->strokes;
	uint32_t lit = asked;

	for (uint32_t rest = asked; rest; rest &= rest - 1)
		lit |= shape->ties[__builtin_ctz(rest)];
	return lit & shape->strokes;
}

bool cell_shape_is_full(const struct cell_shape *shape)
{
	return shape->rom ||
	       __builtin_popcount(add_whole_bars(shape->strokes) & STROKES_SEVEN) >= 5;
}
