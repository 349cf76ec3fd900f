/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/buffer.h"
#include "vfdctl/map/chart/chart.h"

/*
 * Write the panel file of a finished @chart into @text. If that holds a file already, the chart's
 * icons, bars, keys and LEDs are added to it. Returns the panel as the daemon's loader reads the
 * text, or NULL. @path stands for the file in messages.
 */
struct panel *writer_write(const struct chart *chart, struct buffer *text, const char *path,
			   struct error *error);

/* For the writer's two halves. */

#define NO_GRID (-1)

/* One bit or a list; those of @own_grid by their segment's number alone. */
void writer_bits(struct buffer *out, const struct scan_mode *mode, const struct bits *bits,
		 int own_grid);

/* Add @item to a list, starting another line if this one is full. */
void writer_list_item(struct buffer *out, const char *item);

void writer_field(struct buffer *out, const struct chart *chart, const struct chart_field *field);
