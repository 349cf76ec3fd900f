/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/dialog/session.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <strings.h>
#include <sys/signalfd.h>
#include <sys/ttydefaults.h>
#include <unistd.h>

#include "base/clock.h"
#include "scene/scene.h"
#include "vfdctl/map/dialog/form.h"
#include "vfdctl/map/dialog/wording.h"

#define BLINK_TIME (300 * MS)
/* In the right scan mode, only burn-in is at stake. */
#define SAFE_MODE_PATIENCE 10

#define DARK_NOTICE \
	"\nThe glass is dark to spare it, since nobody has answered for a while.\n\nPress Enter to go on. "

/* What is on the glass while a key is awaited. */
struct show {
	const struct pattern *pattern; /* may be NULL */
	struct scene *greeting;	       /* may be NULL */
	int phase;
	uint64_t next_frame;
	uint64_t last_press;
	bool is_dark;
};

int session_open(struct session *session)
{
	sigset_t signals;

	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
		return error_set(
			&session->error, ENOTTY,
			"map asks questions, so it needs a terminal; over SSH, use ssh -t");
	sigemptyset(&signals);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGWINCH);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	session->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (session->signal_fd < 0)
		return error_set(&session->error, errno, "cannot watch for signals: %s",
				 strerror(errno));

	/* So no key can freeze the program while the glass is lit. */
	session->terminal.is_dialog = true;
	terminal_enter(&session->terminal);
	return 0;
}

void session_close(struct session *session)
{
	terminal_leave(&session->terminal);
	close(session->signal_fd);
}

/* A new size needs only a new picture. */
static int read_signal(const struct session *session)
{
	struct signalfd_siginfo received;

	if (read(session->signal_fd, &received, sizeof(received)) <= 0)
		return PRESS_NONE;
	return received.ssi_signo == SIGWINCH ? PRESS_NONE : PRESS_QUIT;
}

static int read_key(void)
{
	int key = terminal_read_key();

	if (key == CTRL('C') || key == CTRL('D'))
		return PRESS_QUIT;
	return key == CTRL('Z') ? PRESS_LEFT : key;
}

static bool mode_is_trial(const struct show *show)
{
	return show->pattern && show->pattern->mode_is_trial;
}

static int show_next_frame(struct session *session, struct show *show)
{
	const struct scan_mode *mode;
	struct frame frame = { 0 };

	show->next_frame = NEVER;
	if (show->greeting) {
		mode = &session->greeting->mode;
		show->next_frame = scene_compose(show->greeting, time_now(), 0, &frame, &frame);
	} else if (show->pattern) {
		int phases = pattern_phases(show->pattern);

		mode = &show->pattern->mode;
		pattern_render(show->pattern, show->phase, &frame);
		show->phase = (show->phase + 1) % phases;
		/* A bar rests when it is full, so that its start can be told from its end. */
		if (phases > 1)
			show->next_frame =
				time_now() + BLINK_TIME * (phases > 2 && !show->phase ? 3 : 1);
	} else {
		return 0;
	}
	frame.level = mode_is_trial(show) ? 0 : session->link->level;
	frame.on = !show->is_dark;
	if (show->is_dark)
		show->next_frame = NEVER;
	return link_show(session->link, mode, &frame, &session->error);
}

static int show_start(struct session *session, struct show *show, const struct pattern *pattern)
{
	struct error ignored;

	*show = (struct show){ .pattern = pattern, .last_press = time_now() };
	if (session->greeting) {
		show->greeting = scene_new(session->greeting);
		scene_set(show->greeting, &(struct layer){ 0 }, &(struct item){ .text = "HELLO" },
			  0, NULL, &ignored);
	}
	if (show_next_frame(session, show) < 0)
		return -1;
	/* What blinks starts lit, so that a quick eye finds it at once. */
	return pattern && pattern_phases(pattern) == 2 ? show_next_frame(session, show) : 0;
}

static uint64_t dark_time(const struct session *session, const struct show *show)
{
	if (show->is_dark || (!show->pattern && !show->greeting))
		return NEVER;
	return show->last_press +
	       session->dark_after * (mode_is_trial(show) ? 1 : SAFE_MODE_PATIENCE);
}

static int timeout_ms(uint64_t deadline)
{
	uint64_t start = time_now();

	if (deadline == NEVER)
		return -1;
	return deadline > start ? (int)((deadline - start + MS - 1) / MS) : 0;
}

/* A line typed at dark glass answers nothing, since the person could not see the pattern. */
static int wake(struct session *session, struct show *show, int key)
{
	show->last_press = time_now();
	if (!show->is_dark || key == PRESS_QUIT)
		return key;
	if (key != PRESS_ENTER && key != PRESS_NONE)
		return PRESS_NONE;
	show->is_dark = false;
	return show_next_frame(session, show) < 0 ? -1 : PRESS_NONE;
}

/* Returns a key, PRESS_NONE if there is other news, or -1 if the daemon failed. */
static int await_key(struct session *session, struct show *show, const char *screen)
{
	struct pollfd sources[] = {
		{ vfd_fd(session->link->vfd), POLLIN },
		{ STDIN_FILENO, POLLIN },
		{ session->signal_fd, POLLIN },
	};

	terminal_paint(&session->terminal, show->is_dark ? DARK_NOTICE : screen, INT_MAX);
	for (;;) {
		poll(sources, ARRAY_SIZE(sources),
		     timeout_ms(MIN(show->next_frame, dark_time(session, show))));
		if (sources[2].revents)
			return wake(session, show, read_signal(session));
		if (sources[1].revents)
			return wake(session, show, read_key());
		if (link_dispatch(session->link, &session->error) < 0)
			return -1;
		if (session->link->pressed.at[0])
			return wake(session, show, PRESS_NONE);
		if (time_now() >= dark_time(session, show)) {
			show->is_dark = true;
			return show_next_frame(session, show) < 0 ? -1 : PRESS_NONE;
		}
		if (time_now() >= show->next_frame && show_next_frame(session, show) < 0)
			return -1;
	}
}

static bool is_interruption(int key)
{
	return key < 0 || key == PRESS_LEFT || key == PRESS_QUIT;
}

static enum session_outcome interruption(int key)
{
	return key < 0 ? SESSION_FAILED : key == PRESS_LEFT ? SESSION_UNDO : SESSION_QUIT;
}

static enum session_outcome run_prompt(struct session *session, struct show *show,
				       struct prompt *prompt, size_t answers)
{
	struct screen_frame frame = { session->link->display, answers, buffer_text(&session->note),
				      session->ascii };
	struct answer *pressed = &session->link->pressed;

	for (;;) {
		struct buffer screen = { 0 };
		int key;

		screen_compose(&screen, &frame, prompt);
		key = await_key(session, show, screen.data);
		buffer_release(&screen);
		if (pressed->at[0] && prompt->question->kind == ASK_KEY)
			prompt_panel_key(prompt, pressed);
		pressed->at[0] = '\0';

		if (key == PRESS_LEFT && prompt_has_begun(prompt))
			key = PRESS_ESCAPE;
		if (is_interruption(key))
			return interruption(key);
		if (key != PRESS_NONE && prompt_press(prompt, key))
			return SESSION_ANSWERED;
	}
}

static int start_listening(struct session *session, const struct question *question)
{
	if (question->kind != ASK_KEY || session->listening)
		return 0;
	session->listening = true;
	return link_listen(session->link, &session->error);
}

enum session_outcome session_ask(struct session *session, const struct question *question,
				 size_t answers, struct answer *answer)
{
	enum session_outcome outcome = SESSION_FAILED;
	struct prompt prompt;
	struct show show;

	prompt_init(&prompt, question);
	if (show_start(session, &show, &question->pattern) == 0 &&
	    start_listening(session, question) == 0)
		outcome = run_prompt(session, &show, &prompt, answers);
	scene_free(show.greeting);

	buffer_truncate(&session->note, 0);
	if (outcome == SESSION_ANSWERED) {
		*answer = prompt.answer;
		buffer_printf(&session->note, "Last answer: ");
		describe_answer(&session->note, question, answer);
	}
	return outcome;
}

static const char *find_word(const char *const *words, const char *line)
{
	while (*words && strcasecmp(*words, line) != 0)
		words++;
	return *words;
}

enum session_outcome session_choose(struct session *session, const char *text,
				    const char *const *words, const char **word)
{
	char typed[ANSWER_TEXT_SIZE] = "";
	struct show show;
	int key = show_start(session, &show, NULL) < 0 ? -1 : PRESS_NONE;

	for (*word = NULL; !is_interruption(key) && !*word;) {
		struct buffer screen = { 0 };

		buffer_printf(&screen, "%s%s\nAnswer, then Enter> ", text,
			      key == PRESS_ENTER ? "Type one of the keys shown." : "");
		screen_printable(&screen, typed);
		key = await_key(session, &show, screen.data);
		buffer_release(&screen);
		session->link->pressed.at[0] = '\0';
		if (key == PRESS_ENTER)
			*word = find_word(words, typed);
		if (key == PRESS_ENTER || key == PRESS_ESCAPE)
			typed[0] = '\0';
		else
			line_edit(typed, key);
	}
	scene_free(show.greeting);
	return *word ? SESSION_ANSWERED : interruption(key);
}
