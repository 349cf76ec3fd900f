/* SPDX-License-Identifier: MIT */
#include "common/draw/pen.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

#include "base/alloc.h"
#include "base/utf8.h"

#define BORDER_COLUMNS 4
#define LEAST_COLUMNS 16

/* From the xterm palette. The glass has its own background, so that it suits light themes too. */
#define GLASS 16
#define DARK_DOTS 234

static const char *setting(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

/* By name, since over ssh the terminal's locale is often not installed on this side. */
static bool locale_is_utf8(void)
{
	const char *name = setting("LC_ALL") ?: setting("LC_CTYPE") ?: setting("LANG") ?: "C";

	return strcasestr(name, "UTF-8") || strcasestr(name, "UTF8");
}

void pen_init(struct pen *pen, bool force_ascii)
{
	struct winsize size = { 0 };
	bool terminal = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0;

	/* For wcwidth(). Numbers stay as in "C", which SVG needs. */
	setlocale(LC_CTYPE, "C.UTF-8");
	*pen = (struct pen){
		.colour = terminal && !setting("NO_COLOR") &&
			  strcmp(setting("TERM") ?: "dumb", "dumb") != 0,
		.ascii = force_ascii || !locale_is_utf8(),
		.columns = size.ws_col ? MAX(size.ws_col, LEAST_COLUMNS) : 80,
		.rows = size.ws_row ?: 24,
	};
}

static void set_ink(struct pen *pen, enum ink ink)
{
	static const int phosphor[] = { 30, 36, 37, 43, 44, 50, 86, 87 };
	static const int fixed[] = {
		[INK_BORDER] = 240,
		[INK_DARK] = 238,
		[INK_LABEL] = 240,
		[INK_LED] = 203,
	};

	if (!pen->colour || ink == pen->ink)
		return;
	pen->ink = ink;
	if (ink == INK_PLAIN) {
		buffer_printf(&pen->out, "\033[m");
		return;
	}

	bool glows = ink == INK_LIT || ink == INK_DOTS;

	buffer_printf(&pen->out, "\033[38;5;%d;48;5;%dm",
		      glows ? phosphor[pen->level % ARRAY_SIZE(phosphor)] : fixed[ink],
		      ink == INK_DOTS ? DARK_DOTS : GLASS);
}

static int line_width(const struct pen *pen)
{
	return pen->box_width ?: pen->columns;
}

static void start_line(struct pen *pen)
{
	if (pen->line_open)
		return;
	pen->line_open = true;
	if (pen->box_width) {
		set_ink(pen, INK_BORDER);
		buffer_printf(&pen->out, "%s ", pen->ascii ? "|" : "│");
	}
}

void pen_end_line(struct pen *pen)
{
	if (!pen->line_open)
		return;
	if (pen->box_width) {
		set_ink(pen, INK_BORDER);
		buffer_printf(&pen->out, "%*s %s", pen->box_width - pen->column, "",
			      pen->ascii ? "|" : "│");
	}
	set_ink(pen, INK_PLAIN);
	buffer_printf(&pen->out, "\n");
	pen->line_open = false;
	pen->column = 0;
}

void pen_skip_line(struct pen *pen)
{
	pen_end_line(pen);
	start_line(pen);
	pen_end_line(pen);
}

static void draw_border(struct pen *pen, const char *left, const char *right)
{
	set_ink(pen, INK_BORDER);
	buffer_printf(&pen->out, "%s", pen->ascii ? "+" : left);
	for (int i = 0; i < pen->box_width + 2; i++)
		buffer_printf(&pen->out, "%s", pen->ascii ? "-" : "─");
	buffer_printf(&pen->out, "%s", pen->ascii ? "+" : right);
	set_ink(pen, INK_PLAIN);
	buffer_printf(&pen->out, "\n");
}

int pen_box_limit(const struct pen *pen)
{
	return pen->columns - BORDER_COLUMNS;
}

void pen_open_box(struct pen *pen, int width)
{
	pen_end_line(pen);
	pen->box_width = MIN(width, pen_box_limit(pen));
	draw_border(pen, "╭", "╮");
}

void pen_close_box(struct pen *pen)
{
	pen_end_line(pen);
	draw_border(pen, "╰", "╯");
	pen->box_width = 0;
}

struct character {
	char bytes[UTF8_MAX];
	size_t length;
	int width;
};

/* Takes one character from @text. What the terminal cannot or must not get becomes "?". */
static struct character next_character(const struct pen *pen, const char **text)
{
	uint32_t codepoint = '?';
	size_t length = utf8_decode(*text, strnlen(*text, UTF8_MAX), &codepoint);
	struct character character = { .width = wcwidth((wchar_t)codepoint) };
	bool control = codepoint < ' ' || (codepoint >= 0x7F && codepoint < 0xA0);

	*text += MAX(length, 1);
	if (control || (pen->ascii && codepoint > 0x7F)) {
		codepoint = '?';
		character.width = 1;
	}
	if (character.width < 0)
		character.width = 1;
	character.length = utf8_encode(codepoint, character.bytes);
	return character;
}

int pen_measure(const struct pen *pen, const char *text)
{
	int width = 0;

	while (*text)
		width += next_character(pen, &text).width;
	return width;
}

void pen_write(struct pen *pen, enum ink ink, const char *text)
{
	while (*text) {
		struct character character = next_character(pen, &text);

		if (pen->column + character.width > line_width(pen))
			pen_end_line(pen);
		start_line(pen);
		set_ink(pen, ink);
		buffer_append(&pen->out, character.bytes, character.length);
		pen->column += character.width;
	}
}

void pen_make_room(struct pen *pen, int gap, int width)
{
	if (pen->column + gap + width > line_width(pen))
		pen_end_line(pen);
	for (int i = 0; pen->column && i < gap; i++)
		pen_write(pen, pen->box_width ? INK_BORDER : INK_PLAIN, " ");
}

void pen_write_words(struct pen *pen, enum ink ink, const char *text)
{
	AUTO_FREE char *copy = xstrdup(text);

	for (char *rest = copy; rest;) {
		const char *word = strsep(&rest, " ");

		pen_make_room(pen, 1, pen_measure(pen, word));
		pen_write(pen, ink, word);
	}
}
