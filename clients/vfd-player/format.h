/* SPDX-License-Identifier: MIT */
/* Song formats, as vfd-player(1) describes them: %tag%, [optional], either|or, and # to escape. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"

/* Has something to say of any song. */
#define DEFAULT_FORMAT "[%artist% - ]%title%|%name%|%filename%|%file%"

/* @is_tag tells which names there are besides "file" and "filename". */
int format_check(const char *format, bool (*is_tag)(const char *name), struct error *error);

/* Append @song in a checked @format. */
void format_expand(struct buffer *out, const char *format, const json_t *song);

/*
 * Write @song in a checked @format to the empty @out, or in the default one if that yields nothing.
 * A choice that @is_legible refuses is taken only if no other is left.
 */
void format_song(struct buffer *out, const char *format, const json_t *song,
		 bool (*is_legible)(const char *text, void *data), void *data);
