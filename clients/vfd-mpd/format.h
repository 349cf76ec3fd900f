/* SPDX-License-Identifier: MIT */
#pragma once

/* Song formats, as vfd-mpd(1) describes them: %tag%, [optional], either|or, and # to escape. */

#include <mpd/client.h>

#include "base/buffer.h"
#include "base/error.h"

/* Has something to say of any song. */
#define DEFAULT_FORMAT "[%artist% - ]%title%|%name%|%filename%|%file%"

int format_check(const char *format, struct error *error);

/* Append @song in a checked @format, or in the default one if that yields nothing. */
void format_song(struct buffer *out, const char *format, const struct mpd_song *song);
