/* SPDX-License-Identifier: MIT */
/* A frame (see frame.h), drawn in terminal characters. */
#pragma once

#include <jansson.h>

#include "common/draw/pen.h"

void draw_frame(struct pen *pen, const json_t *frame);
