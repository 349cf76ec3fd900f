/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/buffer.h"
#include "vfdctl/map/dialog/prompt.h"

/* What surrounds a question. */
struct screen_frame {
	const char *display;
	size_t answers;
	const char *note; /* about the last answer; printable */
	bool ascii;
};

/* The whole screen for terminal_draw(), within 80 columns. */
void screen_compose(struct buffer *out, const struct screen_frame *frame,
		    const struct prompt *prompt);

/* Append @text with its control characters spelled out. */
void screen_printable(struct buffer *out, const char *text);
