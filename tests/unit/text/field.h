/* SPDX-License-Identifier: MIT */
#pragma once

#include "scene/layout.h"

#define FIELD_MAX 32

/* A field to lay text out on, and what it showed last. */
struct field {
	struct cell_shape shapes[FIELD_MAX];
	size_t width;
	struct glyph_table glyphs;
	struct layout *layout;
	struct cell_content cells[FIELD_MAX];
	char shown[CELLS_TEXT_SIZE(FIELD_MAX)];
};

/* The strokes in a list such as "a b g1". */
uint32_t strokes(const char *names);

/*
 * 8: seven segments, X: fourteen, S: sixteen, T: fourteen with tied verticals and a centre dot,
 * 1: a leading one, M: 5x7 with ROM 001.
 */
struct cell_shape shape_of(char kind);

/* @picture has a letter of shape_of() for each cell, then '.' and ':' for the marks that it has. */
void field_open(struct field *field, const char *picture);
void field_close(struct field *field);

/* Both return the text that is shown. A new text is left-aligned and does not scroll. */
const char *field_write(struct field *field, const char *text);
const char *field_view(struct field *field, struct layout_view view);
