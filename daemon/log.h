/* SPDX-License-Identifier: MIT */
/* Printable lines on stderr, or in the journal. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <syslog.h>

#include "base/macros.h"

/* Each place that logs has its own rate limit. */
#define log_at(priority, ...)                                  \
	do {                                                   \
		static struct log_limit log_limit_;            \
		log_write(&log_limit_, priority, __VA_ARGS__); \
	} while (0)

#define log_error(...) log_at(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_at(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_at(LOG_INFO, __VA_ARGS__)
#define log_debug(...) log_at(LOG_DEBUG, __VA_ARGS__)

struct log_limit {
	uint64_t window_end;
	unsigned int count;
};

/* Messages less urgent than @priority are left out. */
void log_init(int priority);

/* @limit may be NULL. */
void log_write(struct log_limit *limit, int priority, const char *format, ...) PRINTF_LIKE(3, 4);
