/* SPDX-License-Identifier: MIT */
#pragma once

#include <signal.h>

#include "vfdctl/ctl.h"

/*
 * The loop of a command that keeps running. It rides out a restart of the daemon, and ends when
 * the reader of its output leaves. Embed it in the command's state. Any hook but start() may be
 * NULL, and a negative errno from one ends the loop, unless that only means that the daemon is
 * down.
 */
struct follower {
	struct ctl *ctl;
	int (*start)(struct follower *follower); /* at first, and on each new connection */
	int (*on_loss)(struct follower *follower);
	int (*on_event)(struct follower *follower, const char *name, json_t *params);
	int (*on_input)(struct follower *follower); /* stdin is readable */
	int (*on_signal)(struct follower *follower, int number);
	const int *signals; /* up to a 0; they are blocked from then on */

	bool prints;
	uint64_t deadline; /* on the monotonic clock; 0 for none */
	bool done;

	int failure; /* the loop's own */
};

/* Returns 0 once @follower is done or its deadline has passed. */
int follow(struct follower *follower);

/* Make the deadline @ms from now. */
void follow_for(struct follower *follower, int ms);
