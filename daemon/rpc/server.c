/* SPDX-License-Identifier: MIT */
#include "rpc/server.h"

#include "log.h"
#include "rpc/events.h"
#include "rpc/message.h"
#include "rpc/rpc.h"
#include "socket/listener.h"

static struct client *client_of(struct connection *connection)
{
	return container_of(connection, struct client, connection);
}

static struct daemon *daemon_of(struct connection *connection)
{
	return container_of(client_of(connection)->clients, struct daemon, clients);
}

static bool on_line(struct connection *connection, const char *line, size_t length)
{
	return rpc_serve_line(daemon_of(connection), client_of(connection), line, length);
}

static void on_line_too_long(struct connection *connection)
{
	struct error error;

	error_format(&error, FAULT_LIMIT, "the request is longer than the limit of %zu KiB",
		     CONNECTION_MAX_LINE / 1024);
	rpc_refuse(client_of(connection), &error);
}

static void on_end_turn(struct connection *connection)
{
	rpc_settle(daemon_of(connection), client_of(connection));
}

static void on_drained(struct connection *connection)
{
	struct client *client = client_of(connection);

	if (connection->awaits_events)
		events_send_frames(client->clients, client, &daemon_of(connection)->displays);
}

static void on_finished(struct connection *connection)
{
	daemon_drop_client(daemon_of(connection), client_of(connection));
}

static const struct connection_ops client_ops = {
	on_line, on_line_too_long, on_end_turn, on_drained, on_finished,
};

void server_add_client(struct daemon *daemon, int fd)
{
	struct clients *clients = &daemon->clients;
	struct client *client = NULL;
	struct error why;

	if (clients->count < MAX_CLIENTS)
		client = client_new(clients, daemon->displays.host.event, fd, &client_ops);
	if (client) {
		log_debug("%s has connected", client->label);
		return;
	}
	error_format(&why, FAULT_LIMIT,
		     "vfdd cannot take another client: it has %zu, and its limit is %d; close some",
		     clients->count, MAX_CLIENTS);
	log_warning("%s", why.text);
	listener_turn_away(fd, &why);
}
