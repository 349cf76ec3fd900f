/* SPDX-License-Identifier: MIT */
#include "font/glyph.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/alloc.h"
#include "font/grapheme.h"

int glyph_parse_character(const char *text, uint32_t *character, struct error *error)
{
	struct grapheme grapheme = { 0 };
	size_t length = strlen(text);

	if (!length || grapheme_read(&grapheme, text, length) != length || grapheme.count != 1 ||
	    grapheme.codepoints[0] == REPLACEMENT_CHARACTER || grapheme.codepoints[0] == ' ' ||
	    utf8proc_category(grapheme.codepoints[0]) == UTF8PROC_CATEGORY_CC)
		return error_set(
			error, EINVAL,
			"\"%.64s\" cannot name a glyph; give one visible character, such as \"♥\", that is a single code point",
			text);
	*character = grapheme.codepoints[0];
	return 0;
}

/* Where @character is, or belongs. */
static size_t find_index(const struct glyph_table *table, uint32_t character)
{
	size_t low = 0;
	size_t high = table->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (table->glyphs[middle].character < character)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const struct glyph *glyph_table_find(const struct glyph_table *table, uint32_t character)
{
	size_t index = find_index(table, character);

	if (index == table->count || table->glyphs[index].character != character)
		return NULL;
	return &table->glyphs[index];
}

static void insert_at(struct glyph_table *table, size_t index, const struct glyph *glyph)
{
	table->glyphs = xreallocarray(table->glyphs, table->count + 1, sizeof(*glyph));
	memmove(&table->glyphs[index + 1], &table->glyphs[index],
		(table->count - index) * sizeof(*glyph));
	table->glyphs[index] = *glyph;
	table->count++;
}

static void remove_at(struct glyph_table *table, size_t index)
{
	table->count--;
	memmove(&table->glyphs[index], &table->glyphs[index + 1],
		(table->count - index) * sizeof(*table->glyphs));
}

static void merge(struct glyph *known, const struct glyph *glyph)
{
	if (glyph->has_strokes) {
		known->strokes = glyph->strokes;
		known->has_strokes = true;
	}
	if (glyph->has_dots) {
		known->dots = glyph->dots;
		known->has_dots = true;
	}
}

int glyph_table_set(struct glyph_table *table, const struct glyph *glyph, struct error *error)
{
	size_t index = find_index(table, glyph->character);
	bool known = glyph_table_find(table, glyph->character);

	if (!glyph->has_strokes && !glyph->has_dots) {
		if (known)
			remove_at(table, index);
	} else if (known) {
		merge(&table->glyphs[index], glyph);
	} else if (table->count < GLYPH_LIMIT) {
		insert_at(table, index, glyph);
	} else {
		return error_set(error, ENOSPC,
				 "the limit is %d glyphs a display; forget one that is not needed",
				 GLYPH_LIMIT);
	}
	return 0;
}

void glyph_table_release(struct glyph_table *table)
{
	free(table->glyphs);
	*table = (struct glyph_table){ 0 };
}
