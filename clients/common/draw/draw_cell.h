/* SPDX-License-Identifier: MIT */
/* One character cell in terminal characters, a row at a time. */
#pragma once

#include "common/draw/frame.h"
#include "common/draw/pen.h"

/* With @narrow, 5x7 cells have two dots to a column. The width includes the gap that follows. */
int draw_cell_width(const struct pen *pen, const struct cell *cell, bool narrow);
int draw_cell_height(const struct pen *pen, const struct cell *cell);
void draw_cell_row(struct pen *pen, const struct cell *cell, bool narrow, int row);
