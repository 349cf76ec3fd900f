/* SPDX-License-Identifier: MIT */
/* What a display's chip can do and what its panel has: the result of `describe`. */
#pragma once

#include <jansson.h>

#include "display/display.h"

json_t *describe_to_json(const struct display *display, const struct panel *panel);

json_t *mode_to_json(const struct scan_mode *mode);
