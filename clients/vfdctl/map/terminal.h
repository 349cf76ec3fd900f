/* SPDX-License-Identifier: MIT */
#pragma once

/* The terminal as one full screen, read a key at a time. */

#include <stdbool.h>
#include <termios.h>

#include "base/buffer.h"
#include "base/error.h"

/* Other keys are their bytes. */
enum {
	PRESS_ENTER = '\n',
	PRESS_ESCAPE = 0x1b,
	PRESS_ERASE = 0x7f,
	PRESS_UNDO = 0x100,
	PRESS_QUIT, /* also a signal to end, or the terminal's going away */
	PRESS_NONE, /* nothing that matters, or a new size: draw again */
};

/* Text between two of these stands out. */
#define EMPHASIS "\001"

struct terminal {
	struct termios saved;
	int signal_fd;
	bool has_emphasis;
};

int terminal_open(struct terminal *terminal, struct error *error);

/* Put the screen and the settings back as they were. */
void terminal_close(struct terminal *terminal);

/* Call when stdin or signal_fd is readable; it blocks until one is. */
int terminal_read(struct terminal *terminal);

/* Replace the screen with @text, which must be printable. The cursor stays at its end. */
void terminal_draw(const struct terminal *terminal, const char *text);
