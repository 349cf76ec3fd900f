/* SPDX-License-Identifier: MIT */
#include "vfdctl/follow.h"

#include <poll.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "base/clock.h"

enum source {
	SOURCE_DAEMON,
	SOURCE_SIGNALS,
	SOURCE_INPUT,
	SOURCE_OUTPUT,
	SOURCE_END,
};

void follow_for(struct follower *follower, int ms)
{
	follower->deadline = clock_now(&monotonic_clock) + ms * MS;
}

static bool is_over(const struct follower *follower)
{
	return follower->done || follower->failure ||
	       (follower->deadline && clock_now(&monotonic_clock) >= follower->deadline);
}

static void note(struct follower *follower, int code)
{
	if (code < 0 && !rpc_is_down(code) && code != -EUSERS && !follower->failure)
		follower->failure = code;
}

static void on_message(struct vfd *vfd, const struct vfd_message *message, void *data)
{
	struct follower *follower = data;

	if (!follower->on_event || is_over(follower))
		return;

	json_t *params = rpc_message_body(message);

	note(follower, follower->on_event(follower, vfd_message_event(message), params));
	json_decref(params);
}

static void lose(struct follower *follower)
{
	follower->ctl->connected = false;
	if (follower->on_loss)
		note(follower, follower->on_loss(follower));
}

static void reconnect(struct follower *follower)
{
	struct ctl *ctl = follower->ctl;

	if (vfd_connect(ctl->vfd) < 0)
		return;
	ctl->connected = true;

	int code = follower->start(follower);

	note(follower, code);
	if (code < 0)
		ctl->connected = false;
}

static int open_signals(struct follower *follower)
{
	sigset_t set;

	sigemptyset(&set);
	for (const int *number = follower->signals; number && *number; number++)
		sigaddset(&set, *number);
	sigprocmask(SIG_BLOCK, &set, NULL);

	int fd = signalfd(-1, &set, SFD_CLOEXEC);

	if (fd < 0)
		return error_set(&follower->ctl->error, errno, "signalfd: %s", strerror(errno));
	return fd;
}

static int timeout_until(uint64_t deadline)
{
	uint64_t now = clock_now(&monotonic_clock);

	if (deadline == NEVER)
		return -1;
	return deadline > now ? (int)((deadline - now + MS - 1) / MS) : 0;
}

static void wait_and_serve(struct follower *follower, int daemon, int signals, uint64_t retry)
{
	struct ctl *ctl = follower->ctl;
	struct signalfd_siginfo received;
	struct pollfd sources[SOURCE_END] = {
		[SOURCE_DAEMON] = { ctl->connected ? daemon : -1, POLLIN },
		[SOURCE_SIGNALS] = { signals, POLLIN },
		[SOURCE_INPUT] = { follower->on_input ? STDIN_FILENO : -1, POLLIN },
		/* Asked for nothing, it still reports a pipe that has lost its reader. */
		[SOURCE_OUTPUT] = { follower->prints ? STDOUT_FILENO : -1, 0 },
	};

	if (poll(sources, SOURCE_END, timeout_until(MIN(follower->deadline ?: NEVER, retry))) <= 0)
		return;
	if (sources[SOURCE_OUTPUT].revents)
		follower->done = true;
	if (sources[SOURCE_DAEMON].revents && vfd_dispatch(ctl->vfd, 0) < 0)
		lose(follower);
	if (sources[SOURCE_SIGNALS].revents && read(signals, &received, sizeof(received)) > 0)
		note(follower, follower->on_signal(follower, (int)received.ssi_signo));
	if (sources[SOURCE_INPUT].revents && follower->on_input && !is_over(follower))
		note(follower, follower->on_input(follower));
}

static int loop(struct follower *follower, int daemon, int signals)
{
	struct ctl *ctl = follower->ctl;
	uint64_t retry = 0;

	for (note(follower, flush_output(ctl)); !is_over(follower);
	     note(follower, flush_output(ctl))) {
		uint64_t now = clock_now(&monotonic_clock);

		if (!ctl->connected && now >= retry) {
			retry = now + RPC_RETRY_MS * MS;
			reconnect(follower);
		} else {
			wait_and_serve(follower, daemon, signals, ctl->connected ? NEVER : retry);
		}
	}
	return follower->failure;
}

int follow(struct follower *follower)
{
	struct ctl *ctl = follower->ctl;
	int daemon = vfd_fd(ctl->vfd);

	if (daemon < 0)
		return rpc_error(ctl->vfd, daemon, &ctl->error);
	if (!ctl->connected && rpc_connect(ctl->vfd, &ctl->error) < 0)
		return -ctl->error.code;
	ctl->connected = true;
	signal(SIGPIPE, SIG_IGN);
	vfd_set_handler(ctl->vfd, on_message, follower);

	int signals = open_signals(follower);

	if (signals < 0)
		return signals;

	int code = follower->start(follower);

	if (code == 0)
		code = loop(follower, daemon, signals);
	close(signals);
	return code;
}
