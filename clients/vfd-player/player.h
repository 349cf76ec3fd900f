/* SPDX-License-Identifier: MIT */
/* A connection to MPD that rests in `idle`, and is made again whenever it is lost. */
#pragma once

/* libmpdclient waits for names, connections and answers, so it has a thread of its own. */

#include "common/service.h"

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

struct player_state {
	json_t *song; /* as in song.h; NULL while MPD is stopped or away */
	bool playing;
	bool repeat;
	bool random;
	int volume; /* negative if unknown */
};

/* Start with all zero but for the first three. */
struct player {
	const char *host; /* NULL, and port 0, leave the choice to libmpdclient */
	int port;
	void (*on_change)(struct player *player); /* called from the event loop */

	struct player_state state;

	/* Private. */
	struct player_thread *thread;
	sd_event_source *input;
};

/* It exits if the system has no resources for it. The thread lasts as long as the program. */
void player_init(struct player *player, struct service *service);
void player_release(struct player *player);

/* Does nothing while MPD is away. */
void player_command(struct player *player, enum player_command command);

/* Whether MPD's songs can have a tag of this name. */
bool player_knows_tag(const char *name);
