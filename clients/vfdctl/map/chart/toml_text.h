/* SPDX-License-Identifier: MIT */
#pragma once

/* Writing TOML, and small changes to a TOML text that leave the rest of it as it is. */

#include "base/buffer.h"
#include "base/error.h"

void toml_text_string(struct buffer *out, const char *text);

/* Bare if it can be, else quoted. */
void toml_text_key(struct buffer *out, const char *key);

/* Put @lines into the top-level @table of @text, which gets one if it has none. */
int toml_text_add(struct buffer *text, const char *path, const char *table, const char *lines,
		  struct error *error);

/* Give the table [display.@display] of a config the line `panel = "@panel"`, in place of any. */
int toml_text_set_panel(struct buffer *text, const char *path, const char *display,
			const char *panel, struct error *error);
