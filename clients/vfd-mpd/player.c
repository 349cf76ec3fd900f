/* SPDX-License-Identifier: MIT */
#include "vfd-mpd/player.h"

#include <errno.h>
#include <stdlib.h>

#define TIMEOUT_MS 5000
#define RETRY (500 * MS)
#define VOLUME_STEP 5

/* A stream's new title is a change of the player, or of the queue. */
#define WATCHED (MPD_IDLE_PLAYER | MPD_IDLE_QUEUE | MPD_IDLE_MIXER | MPD_IDLE_OPTIONS)

static void forget_state(struct player *player)
{
	if (player->status)
		mpd_status_free(player->status);
	if (player->song)
		mpd_song_free(player->song);
	player->status = NULL;
	player->song = NULL;
}

static void disconnect(struct player *player)
{
	forget_state(player);
	player->input = sd_event_source_disable_unref(player->input);
	if (player->connection)
		mpd_connection_free(player->connection);
	player->connection = NULL;
}

static bool has_failed(const struct player *player)
{
	return mpd_connection_get_error(player->connection) != MPD_ERROR_SUCCESS;
}

static void try_again_later(struct player *player)
{
	struct mpd_connection *connection = player->connection;
	bool refused = mpd_connection_get_error(connection) == MPD_ERROR_SERVER;
	bool was_up = player->status;
	struct error error;

	error_format(&error, EIO, "MPD: %s; %s", mpd_connection_get_error_message(connection),
		     refused ? "set MPD_HOST to PASSWORD@HOST" :
			       "waiting for it (see --host and --port)");
	complaint_make(&player->complaint, error.text);
	disconnect(player);
	service_start_timer(player->retry, RETRY);
	if (was_up)
		player->on_change(player);
}

/* A change between the two questions does no harm: `idle` reports it at once. */
static void refresh(struct player *player)
{
	struct mpd_status *status = mpd_run_status(player->connection);

	if (status) {
		forget_state(player);
		player->status = status;
		player->song = mpd_run_current_song(player->connection);
		mpd_send_idle_mask(player->connection, WATCHED);
	}
	if (has_failed(player)) {
		try_again_later(player);
		return;
	}
	complaint_end(&player->complaint, "connected to MPD");
	player->on_change(player);
}

static int on_input(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct player *player = data;

	mpd_recv_idle(player->connection, false);
	refresh(player);
	return 0;
}

static int on_retry(sd_event_source *source, uint64_t time, void *data)
{
	struct player *player = data;
	sd_event *event = sd_event_source_get_event(source);

	player->connection = mpd_connection_new(player->host, player->port, TIMEOUT_MS);
	if (!player->connection)
		abort();

	if (!has_failed(player)) {
		/* `idle` has no time limit, so nothing else would notice a machine that is gone. */
		mpd_connection_set_keepalive(player->connection, true);
		if (sd_event_add_io(event, &player->input,
				    mpd_connection_get_fd(player->connection), EPOLLIN, on_input,
				    player) < 0) {
			report("cannot watch the connection to MPD");
			return sd_event_exit(event, EXIT_FAILED);
		}
	}
	refresh(player);
	return 0;
}

static void send_command(struct mpd_connection *connection, enum player_command command,
			 enum mpd_state state)
{
	switch (command) {
	case PLAYER_PLAY:
	case PLAYER_TOGGLE:
		if (command == PLAYER_TOGGLE && state == MPD_STATE_PLAY)
			mpd_run_pause(connection, true);
		else
			mpd_run_play(connection);
		break;
	case PLAYER_PAUSE:
		mpd_run_pause(connection, state == MPD_STATE_PLAY);
		break;
	case PLAYER_STOP:
		mpd_run_stop(connection);
		break;
	case PLAYER_NEXT:
		mpd_run_next(connection);
		break;
	case PLAYER_PREVIOUS:
		mpd_run_previous(connection);
		break;
	case PLAYER_LOUDER:
		mpd_run_change_volume(connection, VOLUME_STEP);
		break;
	case PLAYER_SOFTER:
		mpd_run_change_volume(connection, -VOLUME_STEP);
		break;
	}
}

void player_command(struct player *player, enum player_command command)
{
	struct mpd_connection *connection = player->connection;

	if (!player->status)
		return;
	mpd_run_noidle(connection);
	send_command(connection, command, mpd_status_get_state(player->status));
	if (mpd_connection_get_error(connection) == MPD_ERROR_SERVER) {
		report("MPD refused a key: %s", mpd_connection_get_error_message(connection));
		mpd_connection_clear_error(connection);
	}
	refresh(player);
}

void player_init(struct player *player, struct service *service)
{
	player->retry = service_new_timer(service, on_retry, player);
	service_start_timer(player->retry, 0);
}

void player_release(struct player *player)
{
	disconnect(player);
	sd_event_source_unref(player->retry);
}
