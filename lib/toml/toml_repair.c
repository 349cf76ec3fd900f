/* SPDX-License-Identifier: MIT */

/* These are guesses. The parser shows a mended line only once it has found that it parses. */

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/alloc.h"
#include "toml/toml_parser.h"

struct mender {
	const char *at;
	struct buffer *out;
	int depth; /* of brackets and braces */
};

static void copy(struct mender *mender, size_t length)
{
	buffer_append(mender->out, mender->at, length);
	mender->at += length;
}

static bool is_blank(char character)
{
	return character == ' ' || character == '\t';
}

static size_t without_final_blanks(const char *text, size_t length)
{
	while (length && is_blank(text[length - 1]))
		length--;
	return length;
}

/* The length of the mark that starts a comment at @text, or 0. */
static size_t comment_mark(const char *text)
{
	if (*text == '#' || *text == ';')
		return 1;
	return strncmp(text, "//", 2) == 0 ? 2 : 0;
}

static void mend_comment(struct mender *mender)
{
	const struct buffer *out = mender->out;
	const char *text = mender->at + comment_mark(mender->at);
	bool joined = out->length && !is_blank(out->data[out->length - 1]);

	if (*text || !joined)
		buffer_printf(mender->out, "%s#%s", joined ? " " : "", text);
	mender->at = strchr(text, '\0');
}

/* The next @length bytes of a name, in quotes if they hold more than a bare key may. */
static void copy_name(struct mender *mender, size_t length)
{
	bool as_it_is = strspn(mender->at, TOML_BARE_KEY ".") >= length ||
			strcspn(mender->at, "\"'") < length;
	const char *quote = as_it_is ? "" : "\"";

	buffer_printf(mender->out, "%s%.*s%s", quote, (int)length, mender->at, quote);
	mender->at += length;
}

/* [display front] */
static void mend_header(struct mender *mender)
{
	copy(mender, strspn(mender->at, "[" TOML_BLANKS));
	for (;;) {
		copy_name(mender, strcspn(mender->at, ".]:" TOML_BLANKS));
		mender->at += strspn(mender->at, ".:" TOML_BLANKS);
		if (!*mender->at || *mender->at == ']')
			break;
		buffer_printf(mender->out, ".");
	}
	if (!*mender->at)
		buffer_printf(mender->out, "]");
	copy(mender, strspn(mender->at, "]"));
}

/* Before an equals sign, as in `16:9 = value`, a colon or a # is part of the key. */
static size_t key_length(const char *text)
{
	size_t length = strcspn(text, "=,;[]{}\"'" TOML_BLANKS);

	if (length && text[length - 1] != ':' &&
	    text[length + strspn(text + length, TOML_BLANKS)] == '=')
		return length;
	return MIN(length, strcspn(text, ":#"));
}

/* `key: value` and `key+ = value`. Returns whether there was a key. */
static bool mend_key(struct mender *mender)
{
	size_t length = key_length(mender->at);
	const char *sign = mender->at + length + strspn(mender->at + length, TOML_BLANKS);

	if (!length || comment_mark(mender->at) || (*sign != '=' && *sign != ':'))
		return false;
	copy_name(mender, length);
	buffer_printf(mender->out, " = ");
	mender->at = sign + strspn(sign, "=:" TOML_BLANKS);
	return true;
}

static void copy_string(struct mender *mender)
{
	const char quote = *mender->at;

	copy(mender, 1);
	while (*mender->at && *mender->at != quote)
		copy(mender, quote == '"' && mender->at[0] == '\\' && mender->at[1] ? 2 : 1);
	buffer_append(mender->out, &quote, 1);
	mender->at += *mender->at == quote;
}

static const char *boolean_meant(const char *word)
{
	static const char *const pairs[][2] = { { "false", "true" },
						{ "no", "yes" },
						{ "off", "on" } };

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		for (size_t truth = 0; truth < 2; truth++)
			if (strcasecmp(word, pairs[i][truth]) == 0)
				return pairs[0][truth];
	return NULL;
}

static void write_value(struct buffer *out, const char *word)
{
	const char *plain = boolean_meant(word) ? boolean_meant(word) : word;

	while (plain[0] == '0' && isdigit((unsigned char)plain[1]))
		plain++;
	/* Quotes would not mend a unit. Left bare, the line fails again and is not shown. */
	if (toml_is_scalar(plain) || toml_has_unit(plain)) {
		buffer_printf(out, "%s", plain);
		return;
	}
	buffer_printf(out, "\"");
	for (; *word; word++)
		buffer_printf(out, "%s%c", strchr("\"\\", *word) ? "\\" : "", *word);
	buffer_printf(out, "\"");
}

/* A value without quotes runs up to a comment, or to the end of its place in a list. */
static void mend_value(struct mender *mender)
{
	const char *end = mender->at + 1;

	while (*end && !strchr(mender->depth > 0 ? ";,]}" : ";", *end) &&
	       !(is_blank(end[-1]) && comment_mark(end)))
		end++;

	char *word = xstrndup(mender->at, without_final_blanks(mender->at, end - mender->at));

	write_value(mender->out, word);
	mender->at += strlen(word);
	free(word);
}

static void mend_values(struct mender *mender)
{
	bool key_may_follow = false;

	while (*mender->at) {
		const char next = *mender->at;

		if (is_blank(next)) {
			copy(mender, 1);
			continue;
		}
		if (comment_mark(mender->at)) {
			mend_comment(mender);
		} else if (next == '"' || next == '\'') {
			copy_string(mender);
		} else if (strchr("[]{},=", next)) {
			mender->depth +=
				(next == '[' || next == '{') - (next == ']' || next == '}');
			copy(mender, 1);
		} else if (!key_may_follow || !mend_key(mender)) {
			mend_value(mender);
		}
		key_may_follow = next == '{' || next == ',';
	}
}

/* `invert = clk, din`: single words with commas between them. Returns their length, or 0. */
static size_t bare_list_length(const char *text)
{
	const char *end = text;
	size_t count = 0;

	for (;; end++) {
		end += strspn(end, TOML_BLANKS);
		end += strspn(end, TOML_BARE_KEY ".\"");
		end += strspn(end, TOML_BLANKS);
		count++;
		if (*end != ',')
			break;
	}
	if (count < 2 || (*end && !comment_mark(end)))
		return 0;
	return without_final_blanks(text, end - text);
}

/* `clock_hz = 100,000` is one number, not a list. Returns whether it was such a number. */
static bool mend_thousands(struct mender *mender)
{
	const size_t group = 3;
	size_t lead = strspn(mender->at, TOML_DIGITS);
	const char *start = mender->at;

	while (lead && mender->at[lead] == ',' &&
	       strspn(mender->at + lead + 1, TOML_DIGITS) == group) {
		copy(mender, lead);
		mender->at++;
		lead = group;
	}
	if (mender->at == start)
		return false;
	copy(mender, group);
	return true;
}

static void mend_bare_list(struct mender *mender)
{
	size_t length = bare_list_length(mender->at);

	if (!length)
		return;

	char *list = xasprintf("[%.*s]", (int)length, mender->at);

	mend_values(&(struct mender){ .at = list, .out = mender->out });
	mender->at += length;
	free(list);
}

/* Undo what word processors and web pages do to quotes and spaces. */
static void straighten(struct buffer *out, const char *line)
{
	static const char *const swaps[][2] = {
		{ "\u201C", "\"" }, { "\u201D", "\"" }, { "\u201E", "\"" }, { "\u2018", "'" },
		{ "\u2019", "'" },  { "\u00A0", " " },	{ "\u200B", "" },   { "\uFEFF", "" },
	};

	while (*line) {
		size_t i = 0;

		while (i < ARRAY_SIZE(swaps) &&
		       strncmp(line, swaps[i][0], strlen(swaps[i][0])) != 0)
			i++;
		if (i < ARRAY_SIZE(swaps)) {
			buffer_printf(out, "%s", swaps[i][1]);
			line += strlen(swaps[i][0]);
		} else {
			buffer_append(out, line++, 1);
		}
	}
}

void toml_mend_line(struct buffer *mended, const char *line, bool continued)
{
	struct buffer straight = { 0 };
	struct mender mender = { .out = mended, .depth = continued };

	straighten(&straight, line);
	mender.at = buffer_text(&straight);
	mender.at += strspn(mender.at, TOML_BLANKS);
	if (!continued && *mender.at == '[')
		mend_header(&mender);
	else if (!continued && mend_key(&mender) && !mend_thousands(&mender))
		mend_bare_list(&mender);
	mend_values(&mender);
	buffer_release(&straight);
}
