/* SPDX-License-Identifier: MIT */
/* Carries LCDproc's protocol over TCP. */
#pragma once

#include <systemd/sd-event.h>

#include "base/error.h"
#include "vfd-lcdproc/lcd_server.h"

struct network_peer {
	struct network *network;
	struct lcd_client *client; /* NULL if the slot is free */
	sd_event_source *source;
};

/* Start with all zero but for the first two. */
struct network {
	struct lcd_server *server;
	void (*on_change)(struct network *network); /* a client may have changed what is shown */

	/* Private. Each source owns its socket. */
	sd_event_source *source;
	struct network_peer peers[MAX_LCD_CLIENTS];
};

/* Clients wait in the backlog until network_accept(). */
int network_listen(struct network *network, sd_event *event, const char *address, int port,
		   struct error *error);
void network_accept(struct network *network);
void network_release(struct network *network);

/* Send what has been queued for clients outside of their own commands. */
void network_flush(struct network *network);
