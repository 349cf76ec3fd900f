/* SPDX-License-Identifier: MIT */
/* The pattern that lights everything, then each segment in turn on all grids, named or not. */
#pragma once

#include <stdint.h>

#include "chip/frame.h"
#include "panel/panel.h"

uint64_t test_pattern_duration(const struct scan_mode *mode);

/*
 * Draw the pattern over a composed @frame, @elapsed after its start. Ports, level and power are
 * left alone. Returns the elapsed time of the next change, at most the duration; from the
 * duration on it draws nothing and returns NEVER.
 */
uint64_t test_pattern_draw(const struct panel *panel, uint64_t elapsed, struct frame *frame);
