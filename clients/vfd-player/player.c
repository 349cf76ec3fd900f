/* SPDX-License-Identifier: MIT */
#include "vfd-player/player.h"

#include <errno.h>
#include <mpd/client.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "base/alloc.h"
#include "common/tcp.h"
#include "vfd-player/song.h"

#define TIMEOUT_MS 5000
#define QUIET_TIMEOUTS 4
#define RETRY_MS 500
#define VOLUME_STEP 5

/* A stream's new title is a change of the player, or of the queue. */
#define WATCHED (MPD_IDLE_PLAYER | MPD_IDLE_QUEUE | MPD_IDLE_MIXER | MPD_IDLE_OPTIONS)

/* The ends of a socket pair. A byte to the thread is a command; one to the loop tells of news. */
enum {
	LOOP_END,
	THREAD_END
};

struct player_thread {
	int ends[2];
	_Atomic(struct player_state *) news; /* belongs to whichever side takes it out */

	/* The thread's own. */
	const char *host;
	int port;
	struct mpd_connection *connection;
	enum mpd_state state;
	struct log_once logged;
};

/* Neither side waits for the other: what does not fit is lost. */
static void send_byte(int fd, uint8_t byte)
{
	send(fd, &byte, 1, MSG_DONTWAIT);
}

/* Returns -1 if none is waiting. */
static int receive_byte(int fd)
{
	uint8_t byte;

	return recv(fd, &byte, 1, MSG_DONTWAIT) == 1 ? byte : -1;
}

static void publish(struct player_thread *thread, struct player_state state)
{
	struct player_state *news = xcalloc(1, sizeof(*news));

	*news = state;

	struct player_state *unread = atomic_exchange(&thread->news, news);

	if (unread)
		json_decref(unread->song);
	free(unread);
	send_byte(thread->ends[THREAD_END], 0);
}

static bool has_failed(const struct player_thread *thread)
{
	return mpd_connection_get_error(thread->connection) != MPD_ERROR_SUCCESS;
}

static json_t *read_song(struct mpd_connection *connection)
{
	struct mpd_song *current = mpd_run_current_song(connection);
	const char *value;

	if (!current)
		return NULL;

	json_t *song = song_new(mpd_song_get_uri(current));

	for (enum mpd_tag_type tag = 0; tag < MPD_TAG_COUNT; tag++) {
		for (unsigned int i = 0; (value = mpd_song_get_tag(current, tag, i)); i++)
			song_add_tag(song, mpd_tag_name(tag), value);
	}
	mpd_song_free(current);
	return song;
}

/* A change between the two questions does no harm: `idle` reports it at once. */
static void refresh(struct player_thread *thread)
{
	struct mpd_status *status = mpd_run_status(thread->connection);

	if (!status)
		return;
	log_once_reset(&thread->logged, "connected to MPD");
	thread->state = mpd_status_get_state(status);

	struct player_state state = {
		.song = thread->state == MPD_STATE_STOP ? NULL : read_song(thread->connection),
		.playing = thread->state == MPD_STATE_PLAY,
		.repeat = mpd_status_get_repeat(status),
		.random = mpd_status_get_random(status),
		.volume = mpd_status_get_volume(status),
	};

	mpd_status_free(status);
	publish(thread, state);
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

static void obey(struct player_thread *thread, enum player_command command)
{
	struct mpd_connection *connection = thread->connection;

	send_command(connection, command, thread->state);
	if (mpd_connection_get_error(connection) == MPD_ERROR_SERVER) {
		report("MPD refused a key: %s", mpd_connection_get_error_message(connection));
		mpd_connection_clear_error(connection);
	}
}

/*
 * `idle` has no time limit, and the kernel answers for an MPD that hangs. So while a title is up
 * that could go stale, the wait is broken off now and then, which takes an answer from MPD itself.
 */
static void wait_and_serve(struct player_thread *thread)
{
	struct mpd_connection *connection = thread->connection;
	unsigned int timeout = mpd_settings_get_timeout_ms(mpd_connection_get_settings(connection));
	struct pollfd sources[] = {
		{ mpd_connection_get_fd(connection), POLLIN },
		{ thread->ends[THREAD_END], POLLIN },
	};

	if (!mpd_send_idle_mask(connection, WATCHED))
		return;
	poll(sources, ARRAY_SIZE(sources),
	     thread->state == MPD_STATE_STOP ? -1 : (int)(QUIET_TIMEOUTS * timeout));

	bool changed =
		sources[0].revents ? mpd_recv_idle(connection, false) : mpd_run_noidle(connection);
	int command = receive_byte(thread->ends[THREAD_END]);

	if (command >= 0)
		obey(thread, command);
	if (changed || command >= 0)
		refresh(thread);
}

static void serve_connection(struct player_thread *thread)
{
	tcp_detect_dead_peer(mpd_connection_get_fd(thread->connection));
	/* Keys that were pressed while MPD was away would come as a surprise. */
	while (receive_byte(thread->ends[THREAD_END]) >= 0)
		continue;
	refresh(thread);
	while (!has_failed(thread))
		wait_and_serve(thread);
	publish(thread, (struct player_state){ .volume = -1 });
}

static void log_failure(struct player_thread *thread)
{
	struct mpd_connection *connection = thread->connection;
	bool refused = mpd_connection_get_error(connection) == MPD_ERROR_SERVER;
	struct error error;

	error_format(&error, EIO, "MPD: %s; %s", mpd_connection_get_error_message(connection),
		     refused ? "set MPD_HOST to PASSWORD@HOST" :
			       "waiting for it (see --host and --port)");
	log_once(&thread->logged, error.text);
}

static void *run_thread(void *data)
{
	struct player_thread *thread = data;
	unsigned int timeout = getenv("MPD_TIMEOUT") ? 0 : TIMEOUT_MS;

	while ((thread->connection = mpd_connection_new(thread->host, thread->port, timeout))) {
		if (!has_failed(thread))
			serve_connection(thread);
		log_failure(thread);
		mpd_connection_free(thread->connection);
		poll(NULL, 0, RETRY_MS);
	}
	abort();
}

static int on_news(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct player *player = data;

	receive_byte(fd);

	struct player_state *news = atomic_exchange(&player->thread->news, NULL);

	if (!news)
		return 0;

	bool matters = news->song || player->state.song || news->volume != player->state.volume;

	json_decref(player->state.song);
	player->state = *news;
	free(news);
	if (matters)
		player->on_change(player);
	return 0;
}

void player_command(struct player *player, enum player_command command)
{
	send_byte(player->thread->ends[LOOP_END], command);
}

bool player_knows_tag(const char *name)
{
	return mpd_tag_name_iparse(name) != MPD_TAG_UNKNOWN;
}

static int start_thread(struct player *player, sd_event *event)
{
	struct player_thread *thread = player->thread;
	pthread_t id;

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, thread->ends) < 0)
		return -errno;

	int code = sd_event_add_io(event, &player->input, thread->ends[LOOP_END], EPOLLIN, on_news,
				   player);

	return code < 0 ? code : -pthread_create(&id, NULL, run_thread, thread);
}

void player_init(struct player *player, struct service *service)
{
	player->state.volume = -1;
	player->thread = xcalloc(1, sizeof(*player->thread));
	player->thread->host = player->host;
	player->thread->port = player->port;

	int code = start_thread(player, service->event);

	if (code < 0) {
		report("cannot watch MPD: %s", strerror(-code));
		exit(EXIT_FAILED);
	}
}

void player_release(struct player *player)
{
	json_decref(player->state.song);
	sd_event_source_disable_unref(player->input);
}
