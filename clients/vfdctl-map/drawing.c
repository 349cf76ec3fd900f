/* SPDX-License-Identifier: MIT */
#include "drawing.h"

#include <string.h>

#include "terminal.h"

#define CELL_ROWS 5
#define CELL_COLUMNS 7
#define ROW_WIDTH 77
#define FIELD_GAP 4

struct cell_picture {
	char rows[CELL_ROWS][CELL_COLUMNS + 1];
};

static const struct mark {
	uint8_t stroke, row, column;
	char text[4];
} marks[] = {
	{ STROKE_A, 0, 1, "---" },   { STROKE_A1, 0, 1, "--" }, { STROKE_A2, 0, 2, "--" },
	{ STROKE_F, 1, 0, "|" },     { STROKE_NW, 1, 1, "\\" }, { STROKE_N, 1, 2, "|" },
	{ STROKE_NE, 1, 3, "/" },    { STROKE_B, 1, 4, "|" },	{ STROKE_G, 2, 1, "---" },
	{ STROKE_G1, 2, 1, "--" },   { STROKE_G2, 2, 2, "--" }, { STROKE_CENTER, 2, 2, "o" },
	{ STROKE_E, 3, 0, "|" },     { STROKE_SW, 3, 1, "/" },	{ STROKE_S, 3, 2, "|" },
	{ STROKE_SE, 3, 3, "\\" },   { STROKE_C, 3, 4, "|" },	{ STROKE_D, 4, 1, "---" },
	{ STROKE_D1, 4, 1, "--" },   { STROKE_D2, 4, 2, "--" }, { STROKE_DOT, 4, 5, "." },
	{ STROKE_COLON, 2, 5, ":" },
};

static struct cell_picture draw_cell(uint32_t strokes)
{
	struct cell_picture picture = { 0 };

	for (int row = 0; row < CELL_ROWS; row++)
		memset(picture.rows[row], ' ', CELL_COLUMNS);
	for (const struct mark *mark = marks; mark < marks + ARRAY_SIZE(marks); mark++) {
		if (strokes & STROKE_BIT(mark->stroke))
			memcpy(&picture.rows[mark->row][mark->column], mark->text,
			       strlen(mark->text));
	}
	return picture;
}

static int gap_before(const struct sketch *sketch, int first, int cell)
{
	return cell > first && sketch->starts_field[cell] ? FIELD_GAP : 0;
}

static void draw_row(struct buffer *out, const struct sketch *sketch, int first, int end)
{
	for (int row = 0; row < CELL_ROWS + (sketch->count > 1); row++) {
		buffer_printf(out, "  ");
		for (int cell = first; cell < end; cell++) {
			struct cell_picture picture = draw_cell(sketch->lit[cell]);

			buffer_printf(out, "%*s", gap_before(sketch, first, cell), "");
			if (row < CELL_ROWS)
				buffer_printf(out, EMPHASIS "%s" EMPHASIS, picture.rows[row]);
			else
				buffer_printf(out, "%3d    ", cell + 1);
		}
		buffer_printf(out, "\n");
	}
}

void draw_sketch(struct buffer *out, const struct sketch *sketch)
{
	int first = 0, width = 0;

	for (int cell = 0; cell < sketch->count; cell++) {
		width += gap_before(sketch, first, cell) + CELL_COLUMNS;
		if (width > ROW_WIDTH) {
			draw_row(out, sketch, first, cell);
			first = cell;
			width = CELL_COLUMNS;
		}
	}
	if (sketch->count)
		draw_row(out, sketch, first, sketch->count);
}

void draw_stroke_keys(struct buffer *out, const struct sketch *found)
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
	struct cell_picture picture = draw_cell(found->lit[0]);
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
		if (found->lit[0] && row == top - 1)
			buffer_printf(out, "        found so far");
		else if (found->lit[0] && row >= top && row < top + CELL_ROWS)
			buffer_printf(out, "           %s", picture.rows[row - top]);
		buffer_printf(out, "\n");
	}
	buffer_printf(out, "  Bars in halves: " EMPHASIS "q w" EMPHASIS " at the top, " EMPHASIS
			   "z x" EMPHASIS " at the bottom.\n");
}
