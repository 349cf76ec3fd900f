/* SPDX-License-Identifier: MIT */
#include "client.h"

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

static bool is_for(const struct subscription *subscription, const char *display)
{
	if (!subscription->display || !display)
		return subscription->display == display;
	return strcmp(subscription->display, display) == 0;
}

static struct subscription *subscription_for(struct client *client, const char *display)
{
	struct subscription *subscription;

	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (is_for(subscription, display))
			return subscription;
	subscription = xcalloc(1, sizeof(*subscription));
	subscription->display = display ? xstrdup(display) : NULL;
	LIST_INSERT_HEAD(&client->subscriptions, subscription, entry);
	return subscription;
}

void client_subscribe(struct client *client, const char *display, unsigned int wants)
{
	struct subscription *subscription = subscription_for(client, display);

	if (!(subscription->wants & BIT(EVENT_KEY)))
		subscription->keys_since = time_now();
	subscription->wants |= wants;
	client->connection.awaits_events = client_wants(client, NULL);
	if (wants & BIT(EVENT_FRAME))
		client->glass_seen = 0;
}

void client_unsubscribe(struct client *client, const char *display, unsigned int wants)
{
	struct subscription *subscription;

	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (!display || is_for(subscription, display))
			subscription->wants &= ~wants;
	client->connection.awaits_events = client_wants(client, NULL);
}

static bool covers(const struct subscription *subscription, const char *display)
{
	return !subscription->display || is_for(subscription, display);
}

unsigned int client_wants(const struct client *client, const char *display)
{
	const struct subscription *subscription;
	unsigned int wants = 0;

	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (!display || covers(subscription, display))
			wants |= subscription->wants;
	return wants;
}

bool client_heard_keys_at(const struct client *client, const char *display, uint64_t time)
{
	const struct subscription *subscription;

	LIST_FOREACH(subscription, &client->subscriptions, entry)
		if (covers(subscription, display) && subscription->wants & BIT(EVENT_KEY) &&
		    subscription->keys_since <= time)
			return true;
	return false;
}
