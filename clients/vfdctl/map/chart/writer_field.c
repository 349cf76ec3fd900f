/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/chart/writer_field.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "vfdctl/map/chart/toml_text.h"

struct wiring {
	struct bits strokes[STROKE_COUNT];
	uint32_t present;
	int grid;   /* that has the whole body, or NO_GRID */
	int lowest; /* of the body's segments on it */
};

static void trace_cell(const struct chart *chart, int cell, struct wiring *wiring)
{
	struct bits body = { 0 };
	int grids = 0;

	for (int stroke = 0; stroke < STROKE_COUNT; stroke++)
		wiring->present |=
			chart_light_cell(chart, cell, STROKE_BIT(stroke), &wiring->strokes[stroke]);
	chart_light_cell(chart, cell, STROKES_BODY, &body);
	for (int grid = 0; grid < CHIP_MAX_GRIDS; grid++) {
		if (body.grids[grid]) {
			wiring->grid = grid;
			wiring->lowest = __builtin_ctzll(body.grids[grid]);
			grids++;
		}
	}
	if (grids != 1)
		wiring->grid = cell >= CELL_MATRIX ? cell - CELL_MATRIX : NO_GRID;
}

/* The strokes of @cell that are those of @shared, moved to its grid and up by @offset. */
static uint32_t alike_at(const struct wiring *cell, const struct wiring *shared, int offset)
{
	uint32_t alike = 0;

	if (cell->grid == NO_GRID || shared->grid == NO_GRID)
		return 0;
	for (int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		uint64_t segments = shared->strokes[stroke].grids[shared->grid];
		struct bits moved = { 0 };

		moved.grids[cell->grid] = segments << offset;
		if (segments && memcmp(&moved, &cell->strokes[stroke], sizeof(moved)) == 0)
			alike |= STROKE_BIT(stroke);
	}
	return alike;
}

/* Returns the strokes that are alike at the best @offset; none unless most of the body is. */
static uint32_t match(const struct wiring *cell, const struct wiring *shared, int *offset)
{
	int most = __builtin_popcount(shared->present & STROKES_BODY) / 2;
	uint32_t best = 0;

	*offset = 0;
	for (int tried = 0; tried + shared->lowest < SEGMENT_AD1; tried++) {
		uint32_t alike = alike_at(cell, shared, tried);

		if (__builtin_popcount(alike & STROKES_BODY) > most) {
			most = __builtin_popcount(alike & STROKES_BODY);
			best = alike;
			*offset = tried;
		}
	}
	return best;
}

/* The cell that saves the most entries, or NULL. Only marks that all cells have are shared. */
static const struct wiring *choose_shared(const struct wiring *cells, int width, uint32_t *strokes)
{
	const struct wiring *best = NULL;
	int most = 0;

	for (const struct wiring *shared = cells; shared < cells + width; shared++) {
		uint32_t body = shared->present & STROKES_BODY, marks = STROKES_MARKS;
		int saved = 0, offset;

		for (const struct wiring *cell = cells; cell < cells + width; cell++) {
			uint32_t alike = match(cell, shared, &offset);

			marks &= alike;
			if (alike)
				saved += __builtin_popcount(alike & body) -
					 __builtin_popcount(body & ~alike);
		}
		if (saved > most) {
			most = saved;
			best = shared;
			*strokes = body | marks;
		}
	}
	return best;
}

static bool is_tied(const struct wiring *cell, int stroke)
{
	for (int other = 0; other < STROKE_COUNT; other++) {
		if (other != stroke && cell->present & STROKE_BIT(other) &&
		    !memcmp(&cell->strokes[other], &cell->strokes[stroke], sizeof(struct bits)))
			return true;
	}
	return false;
}

/* A tie that was seen on the glass is no slip, and a list tells the loader so. */
static void write_stroke(struct buffer *out, const struct scan_mode *mode,
			 const struct wiring *cell, int stroke, int own_grid)
{
	struct buffer bits = { 0 };

	toml_text_bits(&bits, mode, &cell->strokes[stroke], own_grid);
	buffer_printf(out, is_tied(cell, stroke) && *bits.data != '[' ? "[%s]" : "%s", bits.data);
	buffer_release(&bits);
}

/* Append ", a = 1" for each of @strokes. */
static void write_strokes(struct buffer *out, const struct scan_mode *mode,
			  const struct wiring *cell, uint32_t strokes, int own_grid)
{
	for (int stroke = 0; stroke < STROKE_COUNT; stroke++) {
		if (!(strokes & STROKE_BIT(stroke)))
			continue;
		buffer_printf(out, ", %s = ", stroke_name(stroke));
		if (cell->present & STROKE_BIT(stroke))
			write_stroke(out, mode, cell, stroke, own_grid);
		else
			buffer_printf(out, "false");
	}
}

static void write_cell(struct buffer *out, const struct scan_mode *mode, const struct wiring *cell,
		       const struct wiring *shared, uint32_t shared_strokes)
{
	int offset = 0;
	uint32_t alike = shared ? match(cell, shared, &offset) & shared_strokes : 0;
	bool has_grid = alike || (cell->grid != NO_GRID && !(cell->present & STROKES_BODY));
	uint32_t own = alike ? (cell->present | shared_strokes) & ~alike : cell->present;
	struct buffer entries = { 0 };
	char *item;

	if (has_grid)
		buffer_printf(&entries, ", grid = %d", cell->grid + 1);
	if (offset)
		buffer_printf(&entries, ", offset = %d", offset);
	write_strokes(&entries, mode, cell, own, has_grid ? cell->grid : NO_GRID);
	if (has_grid && !offset && !own)
		item = xasprintf("%d", cell->grid + 1);
	else
		item = xasprintf("{%s }", buffer_text(&entries) + !!entries.length);
	toml_text_list_item(out, item);
	free(item);
	buffer_release(&entries);
}

void writer_field(struct buffer *out, const struct chart *chart, const struct chart_field *field)
{
	struct wiring *cells = xcalloc(field->width, sizeof(*cells));
	const struct wiring *shared;
	uint32_t shared_strokes = 0;

	for (int i = 0; i < field->width; i++)
		trace_cell(chart, field->cells[i], &cells[i]);
	shared = choose_shared(cells, field->width, &shared_strokes);

	buffer_printf(out, "\n[field.");
	toml_text_key(out, field->name);
	buffer_printf(out, "]\n");
	if (shared) {
		struct buffer entries = { 0 };

		write_strokes(&entries, &chart->mode, shared, shared_strokes, shared->grid);
		buffer_printf(out, "# The segment of each stroke.\nstrokes = {%s }\n",
			      buffer_text(&entries) + 1);
		buffer_release(&entries);
	}
	buffer_printf(out,
		      "# The characters from left to right; a plain number is a grid.\ncells = [");
	for (int i = 0; i < field->width; i++)
		write_cell(out, &chart->mode, &cells[i], shared, shared_strokes);
	buffer_printf(out, "\n]\n");
	free(cells);
}
