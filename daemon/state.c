/* SPDX-License-Identifier: MIT */
#include "state.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/alloc.h"
#include "log.h"
#include "shelf.h"
#include "state_json.h"

#define WRITE_INTERVAL SECOND
#define LONGEST_RETRY_DELAY (60 * SECOND)

struct state {
	const char *path; /* NULL if there is no file to write */
	struct displays *displays;
	struct shelf shelf;
	struct timer timer;
	uint64_t next_write;
	uint64_t retry_delay; /* 0 unless the last write failed */
	bool pending;
	json_t *supplies; /* as they were at the last write */
};

json_t *state_read(const char *path, struct error *error)
{
	struct stat status;
	json_error_t syntax;

	if (stat(path, &status) < 0) {
		error_format(error, errno, "%s", strerror(errno));
		return NULL;
	}
	if (!S_ISREG(status.st_mode)) {
		error_format(error, EISDIR, "it is not a regular file");
		return NULL;
	}

	json_t *json = json_load_file(path, 0, &syntax);

	if (!json)
		error_format(error, EINVAL, "%s", syntax.text);
	if (json && state_check(json, error) == 0)
		return json;
	json_decref(json);
	return NULL;
}

static int write_file(const char *path, const json_t *json)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC, 0600);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");

	if (!file)
		return -errno;

	bool written = json_dumpf(json, file, JSON_COMPACT) == 0 && fputc('\n', file) != EOF;

	return fclose(file) == 0 && written ? 0 : -(errno ? errno : EIO);
}

static int replace_file(const char *path, const json_t *json)
{
	char *draft = xasprintf("%s.new", path);
	int r = write_file(draft, json);

	if (r == 0 && rename(draft, path) < 0)
		r = -errno;
	if (r < 0)
		unlink(draft);
	free(draft);
	return r;
}

json_t *state_snapshot(struct state *state)
{
	return shelf_list_with(&state->shelf, state->displays);
}

static void write_now(struct state *state)
{
	if (!state->path)
		return;

	json_t *json = state_to_json(state_snapshot(state), state->displays);
	uint64_t delay = MAX(state->retry_delay * 2, WRITE_INTERVAL);
	int r = replace_file(state->path, json);

	if (r < 0 && !state->retry_delay)
		log_warning("cannot write %s: %s; content will not survive a restart", state->path,
			    strerror(-r));
	json_decref(json);
	json_decref(state->supplies);
	state->supplies = state_supplies_to_json(state->displays);
	state->retry_delay = r < 0 ? MIN(delay, LONGEST_RETRY_DELAY) : 0;
	state->pending = false;
	state->next_write = time_now() + WRITE_INTERVAL;
	timer_set(&state->timer, r < 0 ? time_now() + state->retry_delay : NEVER);
}

static void on_timer(struct timer *timer)
{
	write_now(container_of(timer, struct state, timer));
}

void state_touch(struct state *state)
{
	if (!state->path || state->pending)
		return;
	state->pending = true;
	timer_set(&state->timer, state->next_write);
}

void state_follow_supplies(struct state *state)
{
	json_t *supplies = state_supplies_to_json(state->displays);

	if (json_equal(supplies, state->supplies))
		state_touch(state);
	else
		write_now(state);
	json_decref(supplies);
}

void state_follow_reload(struct state *state, json_t *snapshot)
{
	shelf_follow_reload(&state->shelf, snapshot, state->displays);
	state_follow_supplies(state);
}

/* Returns whether the path is free for a new file. */
static bool set_aside(const char *path, const struct error *why)
{
	char *aside = xasprintf("%s.damaged", path);
	bool moved = why->code == EINVAL && rename(path, aside) == 0;

	if (moved)
		log_warning("cannot use %s: %s; it is set aside as %s", path, why->text, aside);
	else
		log_warning("cannot use %s: %s; content will not survive a restart", path,
			    why->text);
	free(aside);
	return moved;
}

struct state *state_open(const char *path, struct displays *displays)
{
	struct state *state = xcalloc(1, sizeof(*state));
	struct error error;
	json_t *json = path ? state_read(path, &error) : NULL;

	if (path && (json || error.code == ENOENT || set_aside(path, &error)))
		state->path = path;
	state->displays = displays;
	shelf_init(&state->shelf, json);
	json_decref(json);
	shelf_hand_out(&state->shelf, displays);
	timer_init(&state->timer, displays->host.event, on_timer);
	write_now(state);
	return state;
}

void state_close(struct state *state)
{
	if (!state)
		return;
	write_now(state);
	shelf_release(&state->shelf);
	timer_release(&state->timer);
	json_decref(state->supplies);
	free(state);
}
