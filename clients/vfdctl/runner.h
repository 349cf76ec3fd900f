/* SPDX-License-Identifier: MIT */
/* Runs a shell command for each key event: one at a time, in order, and without blocking. */
#pragma once

#include <sys/types.h>

#include "vfdctl/ctl.h"

struct runner {
	const char *command;
	json_t *waiting; /* an array of events */
	pid_t child;	 /* 0 while it is idle */
	json_t *presses; /* an object: whether each held key's `down` was queued or dropped */
	size_t dropped;
};

/* A repeat merges with one that waits. Past a bound, whole presses are dropped, and reported. */
int runner_add(struct runner *runner, json_t *event, struct error *error);

/* Call on every `up`, whether or not it is added: no repeat of that key starts after it. */
void runner_end_repeats(struct runner *runner, const json_t *event);

/* Call on SIGCHLD. */
int runner_reap(struct runner *runner, struct error *error);
