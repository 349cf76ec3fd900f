/* SPDX-License-Identifier: MIT */
/* How a text or clock comes out on its field. */
#pragma once

#include "scene/stack.h"

/*
 * @entry has a place on @panel. If it is on no layer, it counts as above all of @stack. The
 * report's `shown` is written to @shown.
 */
struct text_report report_text(struct stack *stack, const struct panel *panel, struct entry *entry,
			       uint64_t wall_time, char shown[CELLS_TEXT_SIZE(PANEL_MAX_WIDTH)]);
