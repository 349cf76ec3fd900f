/* SPDX-License-Identifier: MIT */
/* Lines of coloured text for a terminal, wrapped to a width, inside a box or outside. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

enum ink {
	INK_PLAIN, /* the terminal's own colours */
	INK_BORDER,
	INK_DARK,
	INK_LABEL,
	INK_LIT,
	INK_DOTS,
	INK_LED,
};

struct pen {
	struct buffer out;
	bool colour, ascii;
	int columns, rows; /* of the terminal */
	int level;	   /* the brightness of what is lit */

	int box_width; /* inside the border; 0 outside a box */
	int column;
	bool line_open;
	enum ink ink;
};

/* Suit the pen to stdout, the locale and NO_COLOR. */
void pen_init(struct pen *pen, bool force_ascii);

/* The widest box that fits. */
int pen_box_limit(const struct pen *pen);
void pen_open_box(struct pen *pen, int width);
void pen_close_box(struct pen *pen);

/* Any text, made harmless. It is broken wherever the line is full. */
void pen_write(struct pen *pen, enum ink ink, const char *text);

/* Leave @gap columns before an item of @width, or start a new line if it would not fit. */
void pen_make_room(struct pen *pen, int gap, int width);

/* Text that is broken between its words. */
void pen_write_words(struct pen *pen, enum ink ink, const char *text);

/* End the line if one was started; an empty line. */
void pen_end_line(struct pen *pen);
void pen_skip_line(struct pen *pen);

/* The columns that pen_write() takes for @text. */
int pen_measure(const struct pen *pen, const char *text);
