/* SPDX-License-Identifier: MIT */
#include "vfd-lcdproc/network.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "common/report.h"
#include "common/tcp.h"
#include "vfd-lcdproc/commands.h"

#define READ_SIZE 4096

struct connection {
	struct network *network;
	struct client *client; /* NULL if the slot is free */
	sd_event_source *source;
	int fd;
};

struct network {
	struct server *server;
	sd_event_source *source;
	int fd;
	void (*changed)(void *data);
	void *data;
	struct connection connections[MAX_CLIENTS];
};

static void connection_close(struct connection *connection)
{
	struct network *network = connection->network;

	sd_event_source_disable_unref(connection->source);
	close(connection->fd);
	server_remove_client(network->server, connection->client);
	*connection = (struct connection){ 0 };
	network->changed(network->data);
}

static bool is_passing(int code)
{
	return code == EAGAIN || code == EINTR;
}

static void connection_flush(struct connection *connection)
{
	struct client *client = connection->client;
	struct buffer *output = &client->output;
	ssize_t sent = 0;

	if (output->length)
		sent = send(connection->fd, output->data, output->length, MSG_NOSIGNAL);

	bool broken = sent < 0 && !is_passing(errno);

	buffer_consume(output, MAX(sent, 0));
	if (client->deaf)
		report("dropped a client that left over %d bytes unread", MAX_QUEUED);
	if (broken || client->deaf || (client->leaving && !output->length))
		connection_close(connection);
	else
		sd_event_source_set_io_events(connection->source,
					      (client->leaving ? 0 : EPOLLIN) |
						      (output->length ? EPOLLOUT : 0));
}

static int on_connection_ready(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct connection *connection = data;
	char bytes[READ_SIZE];
	ssize_t length = recv(fd, bytes, sizeof(bytes), 0);

	if (length > 0) {
		client_receive(connection->client, bytes, length);
		connection->network->changed(connection->network->data);
	} else if (!length || !is_passing(errno)) {
		connection->client->leaving = true;
	}
	connection_flush(connection);
	return 0;
}

static void switch_on(int fd, int level, int option)
{
	const int on = 1;

	setsockopt(fd, level, option, &on, sizeof(on));
}

static int on_listener_ready(sd_event_source *source, int listener, uint32_t events, void *data)
{
	struct network *network = data;
	int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd < 0)
		return 0;

	struct client *client = server_add_client(network->server);
	struct connection *connection = network->connections;

	if (!client) {
		char line[64];
		int length = snprintf(line, sizeof(line), "huh? Too many clients (limit %d)\n",
				      MAX_CLIENTS);

		send(fd, line, length, MSG_NOSIGNAL);
		close(fd);
		return 0;
	}

	tcp_detect_dead_peer(fd);
	switch_on(fd, IPPROTO_TCP, TCP_NODELAY);
	while (connection->client)
		connection++;
	*connection = (struct connection){ .network = network, .client = client, .fd = fd };
	if (sd_event_add_io(sd_event_source_get_event(source), &connection->source, fd, EPOLLIN,
			    on_connection_ready, connection) < 0)
		connection_close(connection);
	return 0;
}

static int listen_at(const struct addrinfo *address)
{
	int fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return -errno;
	switch_on(fd, SOL_SOCKET, SO_REUSEADDR);
	if (!bind(fd, address->ai_addr, address->ai_addrlen) && !listen(fd, SOMAXCONN))
		return fd;

	int code = errno;

	close(fd);
	return -code;
}

static int open_listener(const char *address, int port, struct error *error)
{
	const struct addrinfo hints = { .ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM };
	char service[sizeof("-2147483648")];
	struct addrinfo *found;

	snprintf(service, sizeof(service), "%d", port);
	if (getaddrinfo(address, service, &hints, &found))
		return error_set(
			error, EINVAL,
			"\"%s\" is not an IP address; give --bind one such as 127.0.0.1 or ::",
			address);

	int fd = listen_at(found);

	freeaddrinfo(found);
	if (fd >= 0)
		return fd;
	return error_set(
		error, -fd, "cannot listen on %s port %d: %s; %s", address, port, strerror(-fd),
		fd == -EADDRINUSE ? "stop LCDd if it is running, or choose another --port" :
				    "check --bind and --port");
}

struct network *network_new(sd_event *event, struct server *server, const char *address, int port,
			    void (*changed)(void *data), void *data, struct error *error)
{
	int fd = open_listener(address, port, error);

	if (fd < 0)
		return NULL;

	struct network *network = xcalloc(1, sizeof(*network));

	*network = (struct network){ .server = server, .fd = fd, .changed = changed, .data = data };

	int code =
		sd_event_add_io(event, &network->source, fd, EPOLLIN, on_listener_ready, network);

	if (code < 0) {
		error_format(error, -code, "cannot watch the port: %s", strerror(-code));
		network_free(network);
		return NULL;
	}
	sd_event_source_set_enabled(network->source, SD_EVENT_OFF);
	return network;
}

void network_free(struct network *network)
{
	if (!network)
		return;
	for (size_t i = 0; i < MAX_CLIENTS; i++) {
		if (network->connections[i].client)
			connection_close(&network->connections[i]);
	}
	sd_event_source_disable_unref(network->source);
	close(network->fd);
	free(network);
}

void network_accept(struct network *network)
{
	sd_event_source_set_enabled(network->source, SD_EVENT_ON);
}

void network_flush(struct network *network)
{
	for (size_t i = 0; i < MAX_CLIENTS; i++) {
		if (network->connections[i].client)
			connection_flush(&network->connections[i]);
	}
}
