/* SPDX-License-Identifier: MIT */
/* A failure in words: its cause and its cure. */
#pragma once

#include <stdarg.h>

#include "base/macros.h"

/*
 * A function that takes one fills it exactly when it fails, and then returns a negative errno or
 * NULL. The text is one line of valid UTF-8 without control characters, whatever was formatted
 * into it, so it is safe in a log, a terminal or JSON.
 */
struct error {
	int code;
	char text[640];
};

void error_vformat(struct error *error, int code, const char *format, va_list args)
	PRINTF_LIKE(3, 0);
void error_format(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);

/* Fill @error and yield -@code. A macro, so that static analysis sees that it is never 0. */
#define error_set(error, code, ...)                            \
	__extension__({                                        \
		int error_code_ = (code);                      \
		error_format(error, error_code_, __VA_ARGS__); \
		error_code_ > 0 ? -error_code_ : -1;           \
	})

/* Put context before, or advice after, what is there. Both return the negative code. */
int error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
int error_append(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
