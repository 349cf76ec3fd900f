/* SPDX-License-Identifier: MIT */
/* Draws one row of a screen's widgets as text. */
#pragma once

#include "base/utf8.h"
#include "vfd-lcdproc/screen.h"

#define MAX_WIDTH 64
#define MAX_HEIGHT 8

/* Dots and colons take a column here but often no cell on the panel, so a row may overhang. */
#define MAX_COLUMNS (2 * MAX_WIDTH)

#define ICON_COUNT 22

struct icon {
	const char *name;
	const char *text;
	const char *panel_name; /* the panel's icon that takes the place of the text, or NULL */
};

extern const struct icon icons[ICON_COUNT];

/* The display that clients are told of, and the part of it that the panel shows. */
struct geometry {
	int width;
	int height;
	int row;
	uint32_t panel_icons; /* a bit for each of icons[] that the panel has */
};

struct row {
	uint32_t columns[MAX_COLUMNS];
	uint32_t panel_icons; /* those that are lit */
	int colonless_frames; /* since the client blanked a colon that is still drawn */
	bool moving;	      /* whether a later frame may differ */
};

#define ROW_TEXT_SIZE (MAX_COLUMNS * UTF8_MAX + 1)

/*
 * Move the widgets of @screen, which came up in frame @shown_at, on to @frame, and draw them over
 * the @row that the frame before drew.
 */
void render_row(struct row *row, struct screen *screen, const struct geometry *geometry,
		uint64_t shown_at, uint64_t frame);

/* As UTF-8, without trailing blanks. Returns @out. */
char *row_text(const struct row *row, char out[ROW_TEXT_SIZE]);
