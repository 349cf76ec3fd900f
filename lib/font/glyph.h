/* SPDX-License-Identifier: MIT */
/* The characters that a user has drawn. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "font/dots.h"

#define GLYPH_LIMIT 256

/* For segment cells, 5x7 cells or both. */
struct glyph {
	uint32_t character;
	uint32_t strokes;
	struct dots dots;
	bool has_strokes;
	bool has_dots;
};

/* In order of character; read it freely. All zero is an empty table. */
struct glyph_table {
	struct glyph *glyphs;
	size_t count;
};

/* Find the code point under which @text, one visible character in any normal form, is drawn. */
int glyph_parse_character(const char *text, uint32_t *character, struct error *error);

/* Give @known the character and the forms that @glyph has, and keep its other form. */
void glyph_merge(struct glyph *known, const struct glyph *glyph);

/*
 * Define the forms that @glyph has, and keep the other one. A glyph with neither form forgets the
 * character. Fails with -ENOSPC beyond GLYPH_LIMIT. Layouts need their text set again afterwards.
 */
int glyph_table_set(struct glyph_table *table, const struct glyph *glyph, struct error *error);

/* Returns NULL if there is none, or no @table; valid until the table changes. */
const struct glyph *glyph_table_find(const struct glyph_table *table, uint32_t character);

void glyph_table_release(struct glyph_table *table);
