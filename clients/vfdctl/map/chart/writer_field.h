/* SPDX-License-Identifier: MIT */
/* A field in shorthand: the strokes that most cells share, and then only how each differs. */
#pragma once

#include "base/buffer.h"
#include "vfdctl/map/chart/chart.h"

void writer_field(struct buffer *out, const struct chart *chart, const struct chart_field *field);
