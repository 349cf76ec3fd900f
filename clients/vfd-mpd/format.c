/* SPDX-License-Identifier: MIT */
#include "vfd-mpd/format.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

#define MAX_DEPTH 32

/* Checking a format is expanding it without a song. */
struct expansion {
	const char *next;
	const struct mpd_song *song;
	struct buffer *out;
	struct error *error;
	int depth;
};

/* Of a file, its name without folder and extension. Of a stream, the host says more. */
static void append_filename(struct buffer *out, const char *uri)
{
	const char *scheme_end = strstr(uri, "://");

	if (scheme_end) {
		const char *host = scheme_end + strlen("://");

		buffer_append(out, host, strcspn(host, ":/?"));
		return;
	}

	const char *slash = strrchr(uri, '/');
	const char *name = slash ? slash + 1 : uri;
	const char *dot = strrchr(name, '.');

	buffer_append(out, name, dot ? (size_t)(dot - name) : strlen(name));
}

static void append_tag(struct buffer *out, const struct mpd_song *song, enum mpd_tag_type tag)
{
	const char *value;

	for (unsigned int i = 0; (value = mpd_song_get_tag(song, tag, i)); i++)
		buffer_printf(out, "%s%s", i ? ", " : "", value);
}

static int append_value(const struct expansion *expansion, const char *name)
{
	const struct mpd_song *song = expansion->song;
	const char *uri = song ? mpd_song_get_uri(song) : "";
	enum mpd_tag_type tag = mpd_tag_name_iparse(name);

	if (!strcmp(name, "file"))
		buffer_printf(expansion->out, "%s", uri);
	else if (!strcmp(name, "filename"))
		append_filename(expansion->out, uri);
	else if (tag == MPD_TAG_UNKNOWN)
		return error_set(expansion->error, EINVAL,
				 "%%%s%% is not a tag such as %%artist%%, %%title%% or %%album%%",
				 name);
	else if (song)
		append_tag(expansion->out, song, tag);
	return 0;
}

/* Returns whether the song has the value, or a negative errno. */
static int expand_value(struct expansion *expansion)
{
	const char *end = strchr(expansion->next, '%');
	size_t before = expansion->out->length;

	if (!end)
		return error_set(expansion->error, EINVAL,
				 "a %% is not closed; write #%% for the sign itself");

	char *name = xstrndup(expansion->next, end - expansion->next);
	int code = append_value(expansion, name);

	free(name);
	expansion->next = end + 1;
	return code < 0 ? code : expansion->out->length > before;
}

static int expand_choices(struct expansion *expansion);

static int expand_group(struct expansion *expansion)
{
	if (++expansion->depth > MAX_DEPTH)
		return error_set(expansion->error, EINVAL, "brackets nest more than %d deep",
				 MAX_DEPTH);

	int code = expand_choices(expansion);

	if (code < 0)
		return code;
	if (*expansion->next != ']')
		return error_set(expansion->error, EINVAL,
				 "a [ is not closed; write #[ for the sign itself");
	expansion->next++;
	expansion->depth--;
	return 0;
}

/* Up to the next | or ]. It yields nothing if one of its own values is missing. */
static int expand_sequence(struct expansion *expansion)
{
	size_t start = expansion->out->length;
	bool complete = true;

	while (*expansion->next && !strchr("|]", *expansion->next)) {
		char c = *expansion->next++;
		int code = 0;

		if (c == '[') {
			code = expand_group(expansion);
		} else if (c == '%') {
			code = expand_value(expansion);
			complete = complete && code;
		} else {
			if (c == '#' && *expansion->next)
				c = *expansion->next++;
			buffer_append(expansion->out, &c, 1);
		}
		if (code < 0)
			return code;
	}
	if (!complete)
		buffer_truncate(expansion->out, start);
	return 0;
}

/* Keeps the first sequence that yields something. */
static int expand_choices(struct expansion *expansion)
{
	size_t start = expansion->out->length;

	for (;; expansion->next++) {
		size_t chosen = expansion->out->length;
		int code = expand_sequence(expansion);

		if (chosen > start)
			buffer_truncate(expansion->out, chosen);
		if (code < 0 || *expansion->next != '|')
			return code;
	}
}

static int expand(struct buffer *out, const char *format, const struct mpd_song *song,
		  struct error *error)
{
	struct expansion expansion = { .next = format, .song = song, .out = out, .error = error };
	int code = expand_choices(&expansion);

	if (!code && *expansion.next)
		return error_set(error, EINVAL, "a ] closes nothing; write #] for the sign itself");
	return code;
}

int format_check(const char *format, struct error *error)
{
	struct buffer unused = { 0 };
	int code = expand(&unused, format, NULL, error);

	buffer_release(&unused);
	return code;
}

void format_song(struct buffer *out, const char *format, const struct mpd_song *song)
{
	size_t before = out->length;
	struct error unused;

	expand(out, format, song, &unused);
	if (out->length == before)
		expand(out, DEFAULT_FORMAT, song, &unused);
}
