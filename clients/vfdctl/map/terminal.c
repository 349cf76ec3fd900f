/* SPDX-License-Identifier: MIT */
#include "terminal.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#define CONTROL(letter) ((letter) - '@')
/* The bytes of an arrow key come together, even over a slow link. */
#define SEQUENCE_MS 50

#define ENTER_SCREEN "\033[?1049h"
#define LEAVE_SCREEN "\033[?1049l"
#define HOME "\033[H"
#define CLEAR_LINE "\033[K"
#define CLEAR_BELOW "\033[J"
#define BOLD "\033[1m"
#define PLAIN "\033[m"

int terminal_open(struct terminal *terminal, struct error *error)
{
	const char *no_color = getenv("NO_COLOR");
	struct termios raw;
	sigset_t signals;

	if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &terminal->saved) < 0)
		return error_set(
			error, ENOTTY,
			"map asks questions, so it needs a terminal; over SSH, use ssh -t");
	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	terminal->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (terminal->signal_fd < 0)
		return error_set(error, errno, "cannot watch for signals: %s", strerror(errno));

	/* Without ISIG and IXON no key can freeze the program while the glass is lit. */
	raw = terminal->saved;
	raw.c_lflag &= ~(ICANON | ECHO | ISIG | IEXTEN);
	raw.c_iflag &= ~IXON;
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	terminal->has_emphasis = !no_color || !*no_color;
	fputs(ENTER_SCREEN, stdout);
	return 0;
}

void terminal_close(struct terminal *terminal)
{
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal->saved);
	close(terminal->signal_fd);
}

static int read_byte(int timeout_ms)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	unsigned char byte;

	return poll(&input, 1, timeout_ms) > 0 && read(STDIN_FILENO, &byte, 1) == 1 ? byte : -1;
}

static int read_sequence(void)
{
	int byte = read_byte(SEQUENCE_MS);

	if (byte != '[' && byte != 'O')
		return PRESS_ESCAPE;
	do
		byte = read_byte(SEQUENCE_MS);
	while (byte >= ' ' && byte < '@');
	return byte == 'D' ? PRESS_UNDO : PRESS_NONE;
}

int terminal_read(struct terminal *terminal)
{
	struct pollfd sources[] = { { terminal->signal_fd, POLLIN }, { STDIN_FILENO, POLLIN } };
	struct signalfd_siginfo received;
	int byte;

	if (poll(sources, ARRAY_SIZE(sources), -1) < 0)
		return PRESS_NONE;
	if (sources[0].revents && read(terminal->signal_fd, &received, sizeof(received)) > 0)
		return received.ssi_signo == SIGWINCH ? PRESS_NONE : PRESS_QUIT;

	switch (byte = read_byte(0)) {
	case -1:
	case CONTROL('C'):
	case CONTROL('D'):
		return PRESS_QUIT;
	case CONTROL('Z'):
		return PRESS_UNDO;
	case '\r':
		return PRESS_ENTER;
	case '\b':
		return PRESS_ERASE;
	case PRESS_ESCAPE:
		return read_sequence();
	default:
		return byte;
	}
}

void terminal_draw(const struct terminal *terminal, const char *text)
{
	struct buffer screen = { 0 };
	bool is_bold = false;

	buffer_printf(&screen, HOME);
	for (; *text; text++) {
		if (*text == '\n') {
			buffer_printf(&screen, CLEAR_LINE "\n");
		} else if (*text != EMPHASIS[0]) {
			buffer_append(&screen, text, 1);
		} else if (terminal->has_emphasis) {
			is_bold = !is_bold;
			buffer_printf(&screen, "%s", is_bold ? BOLD : PLAIN);
		}
	}
	buffer_printf(&screen, CLEAR_BELOW);
	fputs(screen.data, stdout);
	fflush(stdout);
	buffer_release(&screen);
}
