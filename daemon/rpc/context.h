/* SPDX-License-Identifier: MIT */
#pragma once

#include <sys/queue.h>

#include "socket/connection.h"

#define MAX_CLIENTS 256

enum event_kind {
	EVENT_KEY,
	EVENT_SWITCH,
	EVENT_ADC,
	EVENT_FRAME,
	EVENT_HEALTH,
	EVENT_RELOAD,
	EVENT_COUNT,
};

/* By name, so that it outlasts a reload, and the display's absence. */
struct subscription {
	LIST_ENTRY(subscription) entry;
	char *display;
	unsigned int wants;
	uint64_t keys_since;
};

struct client {
	struct connection connection;
	LIST_ENTRY(client) entry;
	struct clients *clients;
	uint64_t id;	/* the owner of its owned layers; never used again */
	char label[96]; /* "vfdctl[123]" */
	LIST_HEAD(, subscription) subscriptions;
	struct subscription others; /* for every display that is not in that list */
	struct buffer promises;	    /* during its turn; see rpc.c */
	uint64_t glass_seen;	    /* the newest serial number that it has had a frame event for */
};

struct clients {
	LIST_HEAD(, client) list;
	size_t count;
	uint64_t last_id;
};

/* Takes over @fd unless it returns NULL. */
struct client *client_new(struct clients *clients, sd_event *event, int fd,
			  const struct connection_ops *ops);
void client_free(struct client *client);

/* Here @display may be NULL, for all of them. */
void client_subscribe(struct client *client, const char *display, unsigned int wants);
void client_unsubscribe(struct client *client, const char *display, unsigned int wants);
unsigned int client_wants(const struct client *client, const char *display);

/* Whether it has ever subscribed to @display, or unsubscribed from it, by name. */
bool client_has_named(const struct client *client, const char *display);

/* Whether it has been listening to the keys of @display since @time or longer. */
bool client_heard_keys_at(const struct client *client, const char *display, uint64_t time);
