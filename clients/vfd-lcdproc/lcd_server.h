/* SPDX-License-Identifier: MIT */
#pragma once

/* Clients, whose screen is up and who gets a key. Nothing here does I/O or reads a clock. */

#include "base/buffer.h"
#include "vfd-lcdproc/render.h"

#define MAX_CLIENTS 16
#define MAX_CLIENT_SCREENS 32
#define MAX_CLIENT_KEYS 64
#define MAX_NAME 255
#define MAX_QUEUED 262144

struct reservation {
	char *key;
	bool exclusive;
};

struct client {
	struct server *server;
	bool greeted;
	bool leaving;  /* it said bye */
	bool deaf;     /* it let MAX_QUEUED bytes pile up, and must be dropped */
	bool skipping; /* the rest of a line that is too long */
	struct buffer input;
	struct buffer output;
	enum backlight backlight;
	size_t screen_count;
	size_t key_count;
	struct reservation keys[MAX_CLIENT_KEYS];
};

/* All zero but for the geometry is a server without clients. */
struct server {
	struct geometry geometry;
	size_t client_count;
	struct client *clients[MAX_CLIENTS];
	size_t screen_count;
	struct screen *screens[MAX_CLIENTS * MAX_CLIENT_SCREENS]; /* oldest first */

	struct screen *visible; /* or NULL */
	struct row row;		/* what server_advance() last drew of it */
	uint64_t frame;
	uint64_t shown_at;
	bool held; /* rotation is stopped */

	uint32_t outputs;
	const struct client *outputs_owner;
};

/* Returns NULL if there are too many. Removing one frees its screens, keys and outputs. */
struct client *server_add_client(struct server *server);
void server_remove_client(struct server *server, struct client *client);

/* Count one frame: expire, choose and draw. Returns whether more frames would change anything. */
bool server_advance(struct server *server);

enum backlight server_backlight(const struct server *server);

/*
 * Offer @key, in any letter case, to the clients and then to the server, which knows Left, Right
 * and Enter. Both return whether it was taken.
 */
bool server_send_key(struct server *server, const char *key);
bool server_navigate(struct server *server, const char *key);

/* Queue one line for @client. */
void client_say(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* The caller keeps to MAX_CLIENT_SCREENS. */
void client_add_screen(struct client *client, const char *id);
struct screen *client_find_screen(const struct client *client, const char *id);
void client_delete_screen(struct client *client, struct screen *screen);

/* Fails if the key is taken, or would be one too many. */
bool client_reserve_key(struct client *client, const char *key, bool exclusive);
void client_release_key(struct client *client, const char *key);
