/* SPDX-License-Identifier: MIT */
#include "vfd-player/lookout.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/alloc.h"

#define FOLDER_SIGNS (IN_CREATE | IN_MOVED_TO | IN_DELETE_SELF | IN_MOVE_SELF)

/* The nearest folder above @path that exists. */
static void watch_above(struct lookout *lookout, const char *path)
{
	AUTO_FREE char *copy = xstrdup(path);
	char *folder = dirname(copy);

	while (inotify_add_watch(lookout->fd, folder, FOLDER_SIGNS) < 0) {
		if (errno != ENOENT || strlen(folder) == 1) {
			lookout->blind = true;
			return;
		}
		folder = dirname(folder);
	}
}

/* The kernel opens a program to run it. */
static void watch_program(struct lookout *lookout)
{
	AUTO_FREE char *folders = xstrdup(getenv("PATH") ?: "/usr/local/bin:/usr/bin");
	char *rest = folders;

	for (const char *folder; (folder = strsep(&rest, ":"));) {
		AUTO_FREE char *path = xasprintf("%s/%s", folder, lookout->program);

		inotify_add_watch(lookout->fd, folder, FOLDER_SIGNS);
		if (inotify_add_watch(lookout->fd, path, IN_OPEN) < 0 && errno == ENOSPC)
			lookout->blind = true;
	}
}

static void watch(struct lookout *lookout)
{
	lookout->blind = lookout->fd < 0;
	if (lookout->socket)
		watch_above(lookout, lookout->socket);
	if (lookout->program)
		watch_program(lookout);
}

void lookout_start(struct lookout *lookout)
{
	lookout->fd = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	watch(lookout);
}

/* An event without a name is about the watched thing itself, or says that others were lost. */
static bool is_sign(const struct lookout *lookout, const struct inotify_event *event)
{
	return !event->len || (lookout->socket && strstr(lookout->socket, event->name)) ||
	       (lookout->program && !strcmp(lookout->program, event->name));
}

static bool read_signs(const struct lookout *lookout)
{
	_Alignas(struct inotify_event) char events[sizeof(struct inotify_event) + NAME_MAX + 1];
	const struct inotify_event *event;
	bool seen = false;

	for (ssize_t length; (length = read(lookout->fd, events, sizeof(events))) > 0;) {
		for (char *at = events; at < events + length; at += sizeof(*event) + event->len) {
			event = (const void *)at;
			seen = seen || is_sign(lookout, event);
		}
	}
	return seen;
}

bool lookout_wait(struct lookout *lookout, bool limited, int limit_ms)
{
	struct pollfd input = { lookout->fd, POLLIN };
	bool seen;

	limited = limited || lookout->blind;
	do {
		poll(&input, 1, limited ? limit_ms : -1);
		seen = read_signs(lookout);
	} while (!seen && !limited);
	watch(lookout);
	return seen;
}
