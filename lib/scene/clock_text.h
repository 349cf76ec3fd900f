/* SPDX-License-Identifier: MIT */
/* The time as a clock's strftime format spells it, in UTF-8. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/clock.h"
#include "scene/item.h"

/* Any whole minute will do for trying a format. */
#define CLOCK_SAMPLE_TIME (1800000000 * SECOND)

/* Returns the length of the text; 0 also if that is too long. */
size_t clock_text_spell(const char *format, uint64_t wall_time, char out[SCENE_MAX_TEXT + 1]);

/* A second or a minute: how often the text can change. */
uint64_t clock_text_tick(const char *format);
