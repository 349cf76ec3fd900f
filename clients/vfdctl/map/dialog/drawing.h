/* SPDX-License-Identifier: MIT */
/* Characters as vfdctl show draws them, and the keys of their strokes. */
#pragma once

#include "base/buffer.h"
#include "vfdctl/map/interview/question.h"

/* The characters in rows, with their numbers below if there are several. */
void draw_sketch(struct buffer *out, const struct sketch *sketch, bool ascii);

/* The key of each stroke, and beside them the one character of @found if it has any. */
void draw_stroke_keys(struct buffer *out, const struct sketch *found, bool ascii);
