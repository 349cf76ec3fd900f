/* SPDX-License-Identifier: MIT */
#include "rpc/context.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/alloc.h"
#include "base/utf8.h"

static void read_program_name(pid_t pid, char *name, size_t size)
{
	char path[32];

	snprintf(path, sizeof(path), "/proc/%d/comm", pid);

	int fd = open(path, O_RDONLY | O_CLOEXEC);
	ssize_t length = fd < 0 ? -1 : read(fd, name, size);

	if (length > 0)
		name[length - 1] = '\0';
	else
		snprintf(name, size, "client");
	if (fd >= 0)
		close(fd);
}

static void find_label(struct client *client, int fd)
{
	struct ucred peer = { 0 };
	socklen_t size = sizeof(peer);
	char name[16], printable[4 * sizeof(name)];

	getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size);
	read_program_name(peer.pid, name, sizeof(name));
	snprintf(client->label, sizeof(client->label), "%s[%d]",
		 utf8_printable(printable, sizeof(printable), name), peer.pid);
}

struct client *client_new(struct clients *clients, sd_event *event, int fd,
			  const struct connection_ops *ops)
{
	struct client *client = xcalloc(1, sizeof(*client));

	if (connection_init(&client->connection, event, fd, ops) < 0) {
		free(client);
		return NULL;
	}
	client->clients = clients;
	client->id = ++clients->last_id;
	find_label(client, fd);
	LIST_INSERT_HEAD(&clients->list, client, entry);
	clients->count++;
	return client;
}

void client_free(struct client *client)
{
	struct subscription *next = LIST_FIRST(&client->subscriptions);

	while (next) {
		struct subscription *subscription = next;

		next = LIST_NEXT(subscription, entry);
		free(subscription->display);
		free(subscription);
	}
	connection_release(&client->connection);
	LIST_REMOVE(client, entry);
	client->clients->count--;
	free(client);
}

static struct subscription *find_named(const struct client *client, const char *display)
{
	struct subscription *subscription;

	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (strcmp(subscription->display, display) == 0)
			return subscription;
	return NULL;
}

static const struct subscription *in_force(const struct client *client, const char *display)
{
	return find_named(client, display) ?: &client->others;
}

static void add_named(struct client *client, const char *display)
{
	struct subscription *subscription = xcalloc(1, sizeof(*subscription));

	*subscription = client->others;
	subscription->display = xstrdup(display);
	LIST_INSERT_HEAD(&client->subscriptions, subscription, entry);
}

static void change_one(struct subscription *subscription, unsigned int add, unsigned int drop)
{
	if (!(subscription->wants & BIT(EVENT_KEY)))
		subscription->keys_since = time_now();
	subscription->wants = (subscription->wants | add) & ~drop;
}

static void change(struct client *client, const char *display, unsigned int add, unsigned int drop)
{
	struct subscription *subscription;

	if (!display)
		change_one(&client->others, add, drop);
	else if (!find_named(client, display))
		add_named(client, display);
	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (!display || strcmp(subscription->display, display) == 0)
			change_one(subscription, add, drop);
	client->connection.awaits_events = client_wants(client, NULL);
}

void client_subscribe(struct client *client, const char *display, unsigned int wants)
{
	change(client, display, wants, 0);
	if (wants & BIT(EVENT_FRAME))
		client->glass_seen = 0;
}

void client_unsubscribe(struct client *client, const char *display, unsigned int wants)
{
	change(client, display, 0, wants);
}

unsigned int client_wants(const struct client *client, const char *display)
{
	const struct subscription *subscription;
	unsigned int wants = client->others.wants;

	if (display)
		return in_force(client, display)->wants;
	LIST_FOREACH(subscription, &client->subscriptions, entry)
		wants |= subscription->wants;
	return wants;
}

bool client_has_named(const struct client *client, const char *display)
{
	return find_named(client, display);
}

bool client_heard_keys_at(const struct client *client, const char *display, uint64_t time)
{
	const struct subscription *subscription = in_force(client, display);

	return subscription->wants & BIT(EVENT_KEY) && subscription->keys_since <= time;
}
