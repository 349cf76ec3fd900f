/* SPDX-License-Identifier: MIT */
#pragma once

#include <jansson.h>

#include "display/display.h"

/* What the display's glass shows: the result of `show`, and the params of a `frame` event. */
json_t *view_to_json(const struct display *display);

/* The same, with the changes that have not reached the chip yet. */
json_t *view_ahead_to_json(struct display *display);
