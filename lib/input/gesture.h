/* SPDX-License-Identifier: MIT */
/* Makes clicks, double clicks, long presses and repeats of one key's ups and downs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* In the order in which they are reported when they happen together. */
enum key_action {
	KEY_ACTION_SINGLE,
	KEY_ACTION_DOWN,
	KEY_ACTION_UP,
	KEY_ACTION_CLICK,
	KEY_ACTION_DOUBLE,
	KEY_ACTION_LONG,
	KEY_ACTION_REPEAT,
	KEY_ACTION_COUNT,
};

const char *key_action_name(enum key_action action);

struct gesture_times {
	uint64_t long_press;
	uint64_t double_click; /* the most from a click to the next press */
	uint64_t repeat;
};

/* One debounced key. All zero is a key that is up, or whose press was never reported. */
struct gesture {
	bool down;
	bool was_long;
	bool follows_click;
	uint64_t next_hold;
	uint64_t double_until; /* 0 unless a click awaits a second press */
};

/* Each returns the actions that it causes, as bits. */
unsigned int gesture_press(struct gesture *key, const struct gesture_times *times, uint64_t now);
unsigned int gesture_release(struct gesture *key, const struct gesture_times *times, uint64_t now);

/* A read has found the key still down. Time alone never makes a long press. */
unsigned int gesture_hold(struct gesture *key, const struct gesture_times *times, uint64_t now);

/* A read has found the key still up. Call this before a press too, which may be too late. */
unsigned int gesture_wait(struct gesture *key, uint64_t now);

/* The key can no longer be seen: it goes up, but nobody clicked it. */
unsigned int gesture_cancel(struct gesture *key);

/* When gesture_hold() or gesture_wait() has something to report; or NEVER. */
uint64_t gesture_deadline(const struct gesture *key);
