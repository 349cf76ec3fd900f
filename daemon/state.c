/* SPDX-License-Identifier: MIT */
#include "state.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/alloc.h"
#include "base/file.h"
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

static int write_json(const char *path, const json_t *json, struct error *error)
{
	char *text = json_dumps(json, JSON_COMPACT);
	struct buffer content = { 0 };

	if (!text)
		return error_set(error, ENOMEM, "cannot write %s: %s", path, strerror(ENOMEM));
	buffer_printf(&content, "%s\n", text);
	free(text);

	int r = file_write_private(path, &content, error);

	buffer_release(&content);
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
	struct error error;
	int r = write_json(state->path, json, &error);

	if (r < 0 && !state->retry_delay)
		log_warning("%s; content will not survive a restart", error.text);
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
