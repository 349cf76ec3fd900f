/* SPDX-License-Identifier: MIT */
#pragma once

#include "daemon.h"

/*
 * Answers requests. All changes of one turn go to the chips together, as one frame; their replies
 * are written at once but are only promises until then.
 */

/* Returns false, having done nothing, if the line must wait for a display that is starting. */
bool rpc_serve_line(struct daemon *daemon, struct client *client, const char *line, size_t length);

/* Add an error that belongs to no request to the client's replies. */
void rpc_refuse(struct client *client, const struct error *error);

/* Send the changes, and turn the replies to those that did not reach their chip into errors. */
void rpc_settle(struct daemon *daemon, struct client *client);
