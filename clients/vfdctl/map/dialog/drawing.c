/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/dialog/drawing.h"

#include <string.h>

#include "common/draw/draw_cell.h"
#include "common/terminal.h"

#define CELL_ROWS 5
#define ROW_WIDTH 77
#define FIELD_GAP 4

/* Append one row of a cell that has just the lit @strokes. Returns its width. */
static int draw_strokes(struct buffer *out, uint32_t strokes, int row, bool ascii)
{
	struct pen pen = { .ascii = ascii, .columns = ROW_WIDTH };
	json_t *names = json_array();
	json_t *json = json_pack("{s:o, s:O}", "strokes", names, "lit", names);

	for (int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		if (strokes & STROKE_BIT(stroke))
			json_array_append_new(names, json_string(stroke_name(stroke)));
	}
	draw_cell_row(&pen, &(struct cell){ json, true }, false, row);
	buffer_printf(out, EMPHASIS "%s" EMPHASIS, buffer_text(&pen.out));
	buffer_release(&pen.out);
	json_decref(json);
	return pen.column;
}

static int cell_width(uint32_t strokes)
{
	struct buffer unused = { 0 };
	int width = draw_strokes(&unused, strokes, 0, true);

	buffer_release(&unused);
	return width;
}

static int gap_before(const struct sketch *sketch, int first, int cell)
{
	return cell > first && sketch->starts_field[cell] ? FIELD_GAP : 0;
}

static void draw_row(struct buffer *out, const struct sketch *sketch, int first, int end,
		     bool ascii)
{
	for (int row = 0; row < CELL_ROWS + (sketch->count > 1); row++) {
		buffer_printf(out, "  ");
		for (int cell = first; cell < end; cell++) {
			buffer_printf(out, "%*s", gap_before(sketch, first, cell), "");
			if (row < CELL_ROWS)
				draw_strokes(out, sketch->lit[cell], row, ascii);
			else
				buffer_printf(out, "%3d%*s", cell + 1,
					      cell_width(sketch->lit[cell]) - 3, "");
		}
		buffer_printf(out, "\n");
	}
}

void draw_sketch(struct buffer *out, const struct sketch *sketch, bool ascii)
{
	int first = 0, width = 0;

	for (int cell = 0; cell < sketch->count; cell++) {
		width += gap_before(sketch, first, cell) + cell_width(sketch->lit[cell]);
		if (width > ROW_WIDTH) {
			draw_row(out, sketch, first, cell, ascii);
			first = cell;
			width = cell_width(sketch->lit[cell]);
		}
	}
	if (sketch->count)
		draw_row(out, sketch, first, sketch->count, ascii);
}

void draw_stroke_keys(struct buffer *out, const struct sketch *found, bool ascii)
{
	static const char *const keys[] = {
		"   --- a ---      --- a ---                  ",
		"  |         |    | \\  |  / |                 ",
		"  f         b    f  7 8 9  b                 ",
		"  |         |    |   \\|/   |                 ",
		"   --- g ---      - 4 5 6 -     : COLON AFTER",
		"  |         |    |   /|\\   |                 ",
		"  e         c    e  1 2 3  c                 ",
		"  |         |    | /  |  \\ |                 ",
		"   --- d ---      --- d ---     . DOT AFTER  ",
	};
	int top = (int)ARRAY_SIZE(keys) - CELL_ROWS - 1;

	for (int row = 0; row < (int)ARRAY_SIZE(keys); row++) {
		/* Capitals in the picture are captions, and not keys. */
		for (const char *c = keys[row]; *c; c++) {
			if (*c >= 'A' && *c <= 'Z')
				buffer_printf(out, "%c", *c - 'A' + 'a');
			else if (strchr(" -|/\\", *c))
				buffer_printf(out, "%c", *c);
			else
				buffer_printf(out, EMPHASIS "%c" EMPHASIS, *c);
		}
		if (found->lit[0] && row == top - 1) {
			buffer_printf(out, "        found so far");
		} else if (found->lit[0] && row >= top && row < top + CELL_ROWS) {
			buffer_printf(out, "           ");
			draw_strokes(out, found->lit[0], row - top, ascii);
		}
		buffer_printf(out, "\n");
	}
	buffer_printf(out, "  Bars in halves: " EMPHASIS "q w" EMPHASIS " at the top, " EMPHASIS
			   "z x" EMPHASIS " at the bottom.\n");
}
