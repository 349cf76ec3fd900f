/* SPDX-License-Identifier: MIT */
#include <string.h>
#include <unistd.h>

#include "base/buffer.h"
#include "common/report.h"
#include "vfdctl/command.h"
#include "vfdctl/follow.h"
#include "vfdctl/layer.h"

/* More than the daemon takes, so that it is the daemon that names the limit. */
#define LONGEST_LINE 8192

/* `text -`. The params hold the last line, for a daemon that comes back. */
struct feed {
	struct follower follower;
	json_t *params;
	struct buffer line;
	bool unsent;
	size_t refused;
};

static int feed_send(struct feed *feed)
{
	struct ctl *ctl = feed->follower.ctl;
	int code = ctl_request(ctl, "text", json_incref(feed->params));
	const char *reason = vfd_error_reason(ctl->vfd);

	feed->unsent = code < 0 && code != -EREMOTEIO;
	if (feed->unsent)
		ctl->connected = false;
	if (code != -EREMOTEIO ||
	    (strcmp(reason, "limit") != 0 && strcmp(reason, "display_failed") != 0))
		return code;

	/* The next line may fare better. */
	report("%s", ctl->error.text);
	feed->refused++;
	return 0;
}

static int feed_start(struct follower *follower)
{
	struct feed *feed = container_of(follower, struct feed, follower);
	bool lasts = json_object_get(feed->params, "text") && !follower->ctl->options[OPTION_FOR];

	return feed->unsent || lasts ? feed_send(feed) : 0;
}

static int feed_end_line(struct feed *feed)
{
	json_object_set_new(feed->params, "text", rpc_string(buffer_text(&feed->line)));
	buffer_truncate(&feed->line, 0);
	feed->unsent = true;
	return feed->follower.ctl->connected ? feed_send(feed) : 0;
}

static int feed_read(struct follower *follower)
{
	struct feed *feed = container_of(follower, struct feed, follower);
	char data[4096];
	ssize_t length = read(STDIN_FILENO, data, sizeof(data));
	int code = 0;

	if (length < 0 && errno == EAGAIN)
		return 0;
	if (length < 0)
		return error_set(&follower->ctl->error, EIO, "cannot read the input: %s",
				 strerror(errno));
	if (length == 0) {
		follower->done = true;
		return feed->line.length ? feed_end_line(feed) : 0;
	}
	for (ssize_t i = 0; i < length && code != -EREMOTEIO; i++) {
		if (data[i] == '\n')
			code = feed_end_line(feed);
		else if (data[i] && data[i] != '\r' && feed->line.length < LONGEST_LINE)
			buffer_append(&feed->line, &data[i], 1);
	}
	return code;
}

static int run_feed(struct ctl *ctl)
{
	struct feed feed = {
		.follower = { .ctl = ctl, .start = feed_start, .on_input = feed_read },
		.params = json_object(),
	};
	int code = layer_add_options(ctl, feed.params);

	if (code == 0)
		code = follow(&feed.follower);
	if (code == 0 && feed.unsent) {
		ctl->connected = false;
		code = feed_send(&feed);
	}
	if (code == 0 && feed.refused)
		code = error_set(&ctl->error, EREMOTEIO, "lines refused: %zu", feed.refused);
	buffer_release(&feed.line);
	json_decref(feed.params);
	return code;
}

static int run_text(struct ctl *ctl)
{
	struct buffer text = { 0 };

	if (ctl->count == 1 && !ctl->last_is_literal && strcmp(ctl->operands[0], "-") == 0)
		return run_feed(ctl);
	for (size_t i = 0; i < ctl->count; i++)
		buffer_printf(&text, "%s%s", i ? " " : "", ctl->operands[i]);

	json_t *params = json_pack("{so}", "text", rpc_string(buffer_text(&text)));

	buffer_release(&text);
	return layer_put(ctl, "text", params);
}

const struct command text_command = {
	.name = "text",
	.operands = "TEXT... | -",
	.summary = "show text, or each line of the input as it comes",
	.details = "Long text scrolls. Put -- before text that comes from elsewhere.\n\n"
		   "  vfdctl text HELLO\n"
		   "  vfdctl text --for 2s VOL 12\n"
		   "  vfdctl text --align right -- \"$reading\"\n"
		   "  mpc current --wait | vfdctl text -",
	.options = TAKES(FIELD) | TAKES(ALIGN) | TAKES(SCROLL) | TAKES(SPEED) | TAKES(BLINK) |
		   LAYER_OPTIONS,
	.least = 1,
	.most = ANY_NUMBER,
	.run = run_text,
};

static int run_clock(struct ctl *ctl)
{
	json_t *format = ctl->count ? rpc_string(ctl->operands[0]) : NULL;

	return layer_put(ctl, "clock", json_pack("{so*}", "format", format));
}

const struct command clock_command = {
	.name = "clock",
	.operands = "[FORMAT]",
	.summary = "show a clock, which the daemon keeps running",
	.details = "FORMAT is as for strftime(3), and is %H:%M if left out.",
	.options = TAKES(FIELD) | TAKES(ALIGN) | TAKES(BLINK) | LAYER_OPTIONS,
	.most = 1,
	.run = run_clock,
};
