/* SPDX-License-Identifier: MIT */
/* The time as a clock's strftime format spells it, in UTF-8. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "scene/item.h"

/* Returns the length of the text; 0 also if that is too long. */
size_t clock_text_spell(const char *format, uint64_t wall_time, char out[SCENE_MAX_TEXT + 1]);

/* Whether @format gives a text, and one that is not too long. */
bool clock_text_is_valid(const char *format);

/* A second or a minute: how often the text can change. */
uint64_t clock_text_tick(const char *format);
