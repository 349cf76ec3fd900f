/* SPDX-License-Identifier: MIT */
#pragma once

#include <sys/types.h>

#include "vfdctl/ctl.h"

/* Runs a shell command for each key event: one at a time, in order, and without blocking. */
struct runner {
	const char *command;
	json_t *waiting; /* an array of events */
	pid_t child;
};

int runner_add(struct runner *runner, json_t *event, struct error *error);

/* Call on SIGCHLD. */
int runner_reap(struct runner *runner, struct error *error);

static inline bool runner_is_idle(const struct runner *runner)
{
	return !runner->child;
}
