/* SPDX-License-Identifier: MIT */
#pragma once

/* Puts questions to the person: on the screen and on the glass at once. */

#include "base/buffer.h"
#include "common/terminal.h"
#include "vfdctl/map/chart/chart.h"
#include "vfdctl/map/glass/lease.h"

enum session_outcome {
	SESSION_ANSWERED,
	SESSION_UNDO,
	SESSION_QUIT,
	SESSION_FAILED, /* in the daemon; see `error` */
};

struct session {
	struct terminal terminal;
	int signal_fd;
	struct link *link;
	uint64_t dark_after; /* with no key pressed, in a scan mode that may be wrong */
	struct buffer note;  /* a line above the next question; printable */
	struct error error;

	/* While this is set the glass says HELLO through it. */
	const struct panel *greeting;
	bool listening;
	bool ascii; /* the terminal shows nothing else */
};

/* Take over the terminal, and the signals that would end the program. */
int session_open(struct session *session);
void session_close(struct session *session);

/* @answers: how many have been given so far. */
enum session_outcome session_ask(struct session *session, const struct question *question,
				 size_t answers, struct answer *answer);

/*
 * Show @text and wait for a line that is one of @words, which end with NULL. It goes into @word.
 * The glass shows only a greeting.
 */
enum session_outcome session_choose(struct session *session, const char *text,
				    const char *const *words, const char **word);
