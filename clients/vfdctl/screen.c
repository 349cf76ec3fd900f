/* SPDX-License-Identifier: MIT */
#include "vfdctl/screen.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define ALTERNATE_SCREEN "\033[?1049h"
#define NORMAL_SCREEN "\033[?1049l"
#define HIDE_CURSOR "\033[?25l"
#define SHOW_CURSOR "\033[?25h"
#define HOME "\033[H"
#define ERASE_LINE "\033[K"
#define ERASE_BELOW "\033[J"

void screen_enter(struct screen *screen)
{
	screen->entered = true;
	screen->has_keyboard = tcgetattr(STDIN_FILENO, &screen->saved) == 0;
	if (screen->has_keyboard) {
		struct termios keys = screen->saved;

		keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
		keys.c_cc[VMIN] = 1;
		keys.c_cc[VTIME] = 0;
		tcsetattr(STDIN_FILENO, TCSANOW, &keys);
	}
	fputs(ALTERNATE_SCREEN HIDE_CURSOR, stdout);
}

void screen_leave(struct screen *screen)
{
	if (!screen->entered)
		return;
	screen->entered = false;
	fputs(SHOW_CURSOR NORMAL_SCREEN, stdout);
	fflush(stdout);
	if (screen->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &screen->saved);
}

void screen_suspend(struct screen *screen)
{
	screen_leave(screen);
	raise(SIGSTOP);
	screen_enter(screen);
}

/* A line is erased before it is written: after one that is full, that would take its last column.
 */
void screen_paint(const char *text, int rows)
{
	fputs(HOME, stdout);
	for (int row = 1; *text && row <= rows; row++) {
		int length = (int)strcspn(text, "\n");

		printf(ERASE_LINE "%.*s", length, text);
		if (row == rows)
			return;
		putchar('\n');
		text += length + (text[length] != '\0');
	}
	fputs(ERASE_BELOW, stdout);
}
