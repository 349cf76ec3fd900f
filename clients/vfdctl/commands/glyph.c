/* SPDX-License-Identifier: MIT */
/* The command that defines how a character looks. */
#include <string.h>

#include "base/buffer.h"
#include "common/draw/frame.h"
#include "vfdctl/command.h"

#define SEPARATORS " \t\r\n,/"
#define LIT_DOTS "#*X1"
#define DARK_DOTS "._0"

static void sort_words(char *pattern, struct buffer *dots, json_t *strokes)
{
	for (const char *word; (word = strsep(&pattern, SEPARATORS));) {
		if (word[strspn(word, LIT_DOTS DARK_DOTS)]) {
			json_array_append_new(strokes, rpc_string(word));
			continue;
		}
		for (; *word; word++)
			buffer_append(dots, strchr(LIT_DOTS, *word) ? "#" : ".", 1);
	}
}

static int add_pattern(struct ctl *ctl, json_t *params)
{
	struct buffer dots = { 0 };
	json_t *strokes = json_array();
	json_t *rows = json_array();
	int code = 0;

	for (size_t i = 1; i < ctl->count; i++)
		sort_words(ctl->operands[i], &dots, strokes);
	if (dots.length && dots.length != (size_t)DOT_ROWS * DOT_COLUMNS)
		code = usage_error(ctl, "the pattern has %zu dots, and needs 7 rows of 5",
				   dots.length);
	for (size_t at = 0; at + DOT_COLUMNS <= dots.length; at += DOT_COLUMNS)
		json_array_append_new(rows, json_stringn(dots.data + at, DOT_COLUMNS));
	if (json_array_size(rows))
		json_object_set(params, "dots", rows);
	if (json_array_size(strokes))
		json_object_set(params, "strokes", strokes);
	json_decref(rows);
	json_decref(strokes);
	buffer_release(&dots);
	return code;
}

static int run_glyph(struct ctl *ctl)
{
	json_t *params = json_pack("{so}", "char", rpc_string(ctl->operands[0]));
	int code = add_pattern(ctl, params);
	bool drawn = json_object_size(params) > 1;

	if (code == 0 && drawn == !!ctl_option(ctl, "--forget"))
		code = usage_error(ctl, "give either a pattern or --forget");
	if (code == 0)
		code = ctl_request(ctl, "glyph", json_incref(params));
	json_decref(params);
	return code;
}

static const struct option_spec glyph_options[] = {
	{ "--forget", NULL, "go back to the font's own shape" },
	{ 0 },
};

const struct command glyph_command = {
	.name = "glyph",
	.operands = "CHARACTER PATTERN...",
	.summary = "define how a character looks",
	.details = "PATTERN is a list of strokes, or 7 rows of 5 dots (# lit, . dark), or both.\n\n"
		   "  vfdctl glyph = a,g,d\n"
		   "  vfdctl glyph @ '...../.#.#./#####/#####/.###./..#../.....'",
	.options = glyph_options,
	.least = 1,
	.most = ANY_NUMBER,
	.run = run_glyph,
};
