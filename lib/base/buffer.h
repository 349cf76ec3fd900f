/* SPDX-License-Identifier: MIT */
/* Bytes that grow as needed. */
#pragma once

#include <stddef.h>

#include "base/macros.h"

/* All zero is an empty buffer; otherwise a NUL follows the data. */
struct buffer {
	char *data;
	size_t length;
	size_t capacity;
};

void buffer_append(struct buffer *buffer, const void *data, size_t length);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Drop the first @length bytes, or all but those. */
void buffer_consume(struct buffer *buffer, size_t length);
void buffer_truncate(struct buffer *buffer, size_t length);

/* The content as a string; never NULL. */
const char *buffer_text(const struct buffer *buffer);

/* Free the memory and leave an empty buffer. */
void buffer_release(struct buffer *buffer);

/* A buffer declared with this is released when it goes out of scope. */
#define AUTO_RELEASE __attribute__((cleanup(buffer_release)))
