/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

#define UTF8_MAX 4

/* Returns the bytes that the first character takes, or 0 if @text does not start with UTF-8. */
size_t utf8_decode(const char *text, size_t length, uint32_t *codepoint);

/* Returns the bytes written; adds no NUL. */
size_t utf8_encode(uint32_t codepoint, char out[UTF8_MAX]);

/*
 * Append @data, reading each byte that is not UTF-8 as Windows-1252. One that is neither stays as
 * it is. Returns whether it took any for Windows-1252.
 */
bool utf8_append_guessing(struct buffer *out, const char *data, size_t length);

/*
 * Copy @text with its control characters and invalid bytes spelled \xNN, so that it cannot act on
 * a terminal or forge a log line. What does not fit is cut between characters. Returns @out.
 */
char *utf8_printable(char *out, size_t size, const char *text);
