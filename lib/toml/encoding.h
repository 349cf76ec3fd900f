/* SPDX-License-Identifier: MIT */
/* Turns a text file into UTF-8, however an editor saved it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"

/*
 * Append to the empty @out. What is not text in any encoding stays invalid, for the parser to
 * refuse with its line. Returns whether some bytes were taken for Windows-1252, which is a guess.
 */
bool encoding_to_utf8(struct buffer *out, const char *data, size_t length);
