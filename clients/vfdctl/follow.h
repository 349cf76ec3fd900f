/* SPDX-License-Identifier: MIT */
/* The loop of a command that keeps running, through restarts and reloads of the daemon. */
#pragma once

#include <signal.h>

#include "common/reconnector.h"
#include "common/report.h"
#include "vfdctl/ctl.h"

/*
 * It ends when the reader of its output leaves. Embed it in the command's state. Any hook but
 * start() may be NULL. A negative errno from one ends the loop, unless that only means that the
 * daemon or the display is gone, or comes from a later start().
 */
struct follower {
	struct ctl *ctl;
	int (*start)(struct follower *follower); /* at first, and on each new attachment */
	int (*on_loss)(struct follower *follower, const struct error *why);
	int (*on_reload)(struct follower *follower); /* one that left it attached */
	int (*on_event)(struct follower *follower, const char *name, json_t *params);
	int (*on_input)(struct follower *follower); /* stdin is readable */
	int (*on_signal)(struct follower *follower, int number);
	const int *signals; /* up to a 0; they are blocked from then on */

	bool prints;
	uint64_t deadline; /* on the monotonic clock; 0 for none */
	bool done;
	bool has_unsent; /* which start() would send; so at the end it gets one more try */

	struct reconnector daemon; /* a command sets no more of it than all_displays */

	/* The loop's own. */
	int failure;
	struct log_once logged;
};

/* Returns 0 once @follower is done or its deadline has passed. */
int follow(struct follower *follower);

/* Make the deadline @ms from now. */
void follow_for(struct follower *follower, int ms);
