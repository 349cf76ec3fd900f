/* SPDX-License-Identifier: MIT */
#pragma once

/* Pictures of a frame: the result of "show", or the params of a "frame" event. */

#include <jansson.h>

#include "common/draw/pen.h"

void draw_frame(struct pen *pen, const json_t *frame);
void draw_svg(struct buffer *out, const json_t *frame);
