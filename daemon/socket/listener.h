/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/error.h"
#include "timer.h"

/* The Unix socket that clients connect to. */
struct listener;

/*
 * Take the socket that systemd passes, or else make one at @path. A stale socket there is
 * replaced; a live one, or any other file, is not. @accepted takes over each descriptor.
 */
struct listener *listener_open(sd_event *event, const char *path,
			       void (*accepted)(void *context, int fd), void *context,
			       struct error *error);
void listener_close(struct listener *listener);

/* Tell a client why it is not served, and close its descriptor. */
void listener_turn_away(int fd, const struct error *why);

/*
 * For a start that fails: the same for the clients that wait on systemd's socket. They would hang
 * otherwise, and start the service again and again.
 */
void listener_turn_away_waiting(const struct error *why);
