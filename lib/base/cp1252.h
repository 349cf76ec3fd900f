/* SPDX-License-Identifier: MIT */
/* Text that should be UTF-8, but may be Windows-1252. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

/*
 * Append @data, reading each byte that is not UTF-8 as Windows-1252. One that is neither stays as
 * it is. Returns whether it took any for Windows-1252.
 */
bool cp1252_guess(struct buffer *out, const char *data, size_t length);
