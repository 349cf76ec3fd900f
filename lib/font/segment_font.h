/* SPDX-License-Identifier: MIT */
/* The font for cells made of strokes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "font/stroke.h"

/* Whether the font has @character: all of printable ASCII, and some symbols. */
bool segment_font_has(uint32_t character);

/*
 * The strokes, all of them the cell's own and ties included, that draw @character best on @shape.
 * What the font lacks is drawn as a question mark.
 */
uint32_t segment_font_draw(const struct cell_shape *shape, uint32_t character);

/* Whether @shape has just the strokes for one of the forms of @character. */
bool segment_font_is_exact(const struct cell_shape *shape, uint32_t character);

/*
 * The likeliest character for the strokes @lit, ignoring dot and colon; 0 if there is none. Many
 * look alike (5 and S), so @hint, unless it is 0, wins if it is drawn that way.
 */
uint32_t segment_font_read(const struct cell_shape *shape, uint32_t lit, uint32_t hint);
