/* SPDX-License-Identifier: MIT */
#pragma once

/* A connection to MPD that rests in `idle`, and is made again whenever it is lost. */

#include <mpd/client.h>

#include "service/service.h"

enum player_command {
	PLAYER_PLAY,
	PLAYER_TOGGLE,
	PLAYER_PAUSE,
	PLAYER_STOP,
	PLAYER_NEXT,
	PLAYER_PREVIOUS,
	PLAYER_LOUDER,
	PLAYER_SOFTER,
};

/* Start with all zero but for the first three. */
struct player {
	const char *host; /* NULL, and port 0, leave the choice to libmpdclient */
	int port;
	void (*on_change)(struct player *player);

	struct mpd_status *status; /* NULL while MPD is away */
	struct mpd_song *song;	   /* or NULL */

	/* Private. */
	struct mpd_connection *connection;
	sd_event_source *input;
	sd_event_source *retry;
	struct complaint complaint;
};

void player_init(struct player *player, struct service *service);
void player_release(struct player *player);

/* Does nothing while MPD is away. */
void player_command(struct player *player, enum player_command command);
