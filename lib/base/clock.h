/* SPDX-License-Identifier: MIT */
/* Units of time, and the clocks. */
#pragma once

#include <stdint.h>

/* Every time and duration in the project is a uint64_t of nanoseconds. */
#define US UINT64_C(1000)
#define MS UINT64_C(1000000)
#define SECOND UINT64_C(1000000000)
#define NEVER UINT64_MAX

/* For the code that works below a timer's resolution. Tests pass a clock of their own. */
struct clock {
	/* Returns the present time, which is at least @deadline. */
	uint64_t (*wait_until)(const struct clock *clock, uint64_t deadline);
};

/* CLOCK_MONOTONIC. It spins through short waits and sleeps through long ones. */
extern const struct clock monotonic_clock;

static inline uint64_t clock_wait_until(const struct clock *clock, uint64_t deadline)
{
	return clock->wait_until(clock, deadline);
}

static inline uint64_t clock_now(const struct clock *clock)
{
	return clock->wait_until(clock, 0);
}

/* The monotonic clock, for code that is not given one. */
static inline uint64_t time_now(void)
{
	return clock_now(&monotonic_clock);
}

/* The time-out for poll(): rounded up, and -1 if @deadline, on the monotonic clock, is NEVER. */
int ms_until(uint64_t deadline);

/* Nanoseconds since 1970. */
uint64_t clock_wall_time(void);
