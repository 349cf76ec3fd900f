/* SPDX-License-Identifier: MIT */
#include "common/tcp.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#define FIRST_PROBE_SECONDS 10
#define NEXT_PROBE_SECONDS 3

/*
 * Bounds both unanswered probes and unacknowledged data. Data sent just before the probes give up
 * starts the wait anew, so twice this must stay under a minute.
 */
#define PATIENCE_SECONDS 25

static int set_option(int fd, int level, int option, int value)
{
	return setsockopt(fd, level, option, &value, sizeof(value));
}

void tcp_detect_dead_peer(int fd)
{
	if (set_option(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, PATIENCE_SECONDS * 1000) < 0)
		return;
	set_option(fd, IPPROTO_TCP, TCP_KEEPIDLE, FIRST_PROBE_SECONDS);
	set_option(fd, IPPROTO_TCP, TCP_KEEPINTVL, NEXT_PROBE_SECONDS);
	set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
}
