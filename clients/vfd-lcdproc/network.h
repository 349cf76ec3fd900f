/* SPDX-License-Identifier: MIT */
#pragma once

#include <systemd/sd-event.h>

#include "base/error.h"
#include "vfd-lcdproc/lcd_server.h"

struct network;

/*
 * Listen on a TCP port for clients of @server. They wait in the backlog until network_accept().
 * @changed is called whenever one of them may have changed what is to be shown.
 */
struct network *network_new(sd_event *event, struct server *server, const char *address, int port,
			    void (*changed)(void *data), void *data, struct error *error);
void network_free(struct network *network);

void network_accept(struct network *network);

/* Send what has been queued for clients outside of their own commands. */
void network_flush(struct network *network);
