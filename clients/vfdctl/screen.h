/* SPDX-License-Identifier: MIT */
#pragma once

/* The terminal, taken over for a live picture. */

#include <stdbool.h>
#include <termios.h>

struct screen {
	bool entered;
	bool has_keyboard;
	struct termios saved;
};

/* Switch to the alternate screen, and read keys without echo if stdin is a terminal. */
void screen_enter(struct screen *screen);

/* Put everything back. Does nothing unless entered. */
void screen_leave(struct screen *screen);

/* Leave, stop as Ctrl-Z does, and enter again when continued. */
void screen_suspend(struct screen *screen);

/* Replace what is on the screen by the first @rows lines of @text. */
void screen_paint(const char *text, int rows);
