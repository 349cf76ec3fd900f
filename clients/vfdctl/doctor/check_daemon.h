/* SPDX-License-Identifier: MIT */
#pragma once

#include "findings.h"

/* What could be learnt of the daemon. */
struct daemon {
	bool running;
	bool starting;	/* a display is, and may still be waiting for its pins */
	json_t *status; /* NULL unless it answered; a display that can be read also has "inputs" */
};

/*
 * Check the service, the socket and this user's groups, and ask for the status. It never starts
 * the daemon, since that would drive pins. A NULL @socket_path is the default one.
 */
struct daemon daemon_check(struct findings *findings, const char *socket_path);

/* The status of one display, or NULL. */
const json_t *daemon_display(const struct daemon *daemon, const char *name);
