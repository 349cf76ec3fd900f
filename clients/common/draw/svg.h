/* SPDX-License-Identifier: MIT */
/* A frame (see frame.h), drawn as an SVG picture. */
#pragma once

#include "common/draw/frame.h"

void draw_svg(struct buffer *out, const json_t *frame);
