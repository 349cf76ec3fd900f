/* SPDX-License-Identifier: MIT */
#include "field.h"

#include <stdio.h>

#include "chip/rom.h"
#include "unit.h"

uint32_t strokes(const char *names)
{
	uint32_t set = 0;
	char name[8];

	for (int used; sscanf(names, "%7s%n", name, &used) == 1; names += used) {
		int stroke = stroke_from_name(name);

		assert_in_range(stroke, 0, STROKE_COUNT - 1);
		set |= stroke < 0 ? 0 : STROKE_BIT(stroke);
	}
	return set;
}

struct cell_shape shape_of(char kind)
{
	uint32_t star = strokes("b c e f g1 g2 n ne se s sw nw");

	switch (kind) {
	case 'X':
		return (struct cell_shape){ .strokes = star | strokes("a d") };
	case 'S':
		return (struct cell_shape){ .strokes = star | strokes("a1 a2 d1 d2") };
	case 'T':
		return (struct cell_shape){
			.strokes = star | strokes("a d center"),
			.ties = { [STROKE_N] = strokes("s"), [STROKE_S] = strokes("n") },
		};
	case '1':
		return (struct cell_shape){ .strokes = strokes("b c") };
	case 'M':
		return (struct cell_shape){ .rom = &pt6302_roms[0] };
	default:
		return (struct cell_shape){ .strokes = STROKES_SEVEN };
	}
}

void field_open(struct field *field, const char *picture)
{
	*field = (struct field){ 0 };
	for (; *picture; picture++) {
		if (*picture == '.' || *picture == ':')
			field->shapes[field->width - 1].strokes |=
				strokes(*picture == '.' ? "dot" : "colon");
		else
			field->shapes[field->width++] = shape_of(*picture);
	}
	field->layout = layout_new(field->shapes, field->width, &field->glyphs);
}

void field_close(struct field *field)
{
	layout_free(field->layout);
	glyph_table_release(&field->glyphs);
}

const char *field_view(struct field *field, struct layout_view view)
{
	layout_render(field->layout, &view, field->cells);
	return cells_to_text(field->cells, field->width, field->shown);
}

const char *field_write(struct field *field, const char *text)
{
	layout_set_text(field->layout, text, strlen(text));
	return field_view(field, (struct layout_view){ .scroll = TEXT_SCROLL_OFF });
}
