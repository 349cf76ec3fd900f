/* SPDX-License-Identifier: MIT */
/* The terminal, taken over whole and read a key at a time. */
#pragma once

#include <stdbool.h>
#include <termios.h>

/* Other keys are their bytes. */
enum {
	PRESS_ENTER = '\n',
	PRESS_ESCAPE = 0x1b,
	PRESS_ERASE = 0x7f,
	PRESS_LEFT = 0x100,
	PRESS_QUIT, /* there will be no more */
	PRESS_NONE, /* nothing that matters */
};

/* Text between two of these stands out. */
#define EMPHASIS "\001"

struct terminal {
	/* Set by the caller: the cursor shows, and Ctrl-C, Ctrl-Z and Ctrl-S are keys like others.
	 */
	bool is_dialog;

	bool entered;
	bool has_keyboard;
	struct termios saved;
};

/* Switch to the alternate screen, and read keys without echo if stdin is a terminal. */
void terminal_enter(struct terminal *terminal);

/* Put everything back. Does nothing unless entered. */
void terminal_leave(struct terminal *terminal);

/* Call when stdin is readable. */
int terminal_read_key(void);

/* Replace what is shown by the first @rows lines of @text. The cursor stays at its end. */
void terminal_paint(const struct terminal *terminal, const char *text, int rows);
