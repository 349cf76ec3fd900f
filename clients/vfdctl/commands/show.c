/* SPDX-License-Identifier: MIT */
/* The command that draws the panel once. */
#include <stdio.h>

#include "common/draw/draw.h"
#include "common/draw/svg.h"
#include "vfdctl/command.h"

static int run_show(struct ctl *ctl)
{
	if (ctl_option(ctl, "--json") && ctl_option(ctl, "--svg"))
		return usage_error(ctl, "give either --json or --svg");
	if (ctl_option(ctl, "--json"))
		return ctl_request(ctl, "show", NULL);

	json_auto_t *frame = ctl_call(ctl, "show", NULL);
	json_auto_t *description = frame ? ctl_call(ctl, "describe", NULL) : NULL;
	struct pen pen;

	if (!description)
		return -ctl->error.code;
	pen_init(&pen, ctl_option(ctl, "--ascii"));
	if (ctl_option(ctl, "--svg"))
		draw_svg(&pen.out, frame, description);
	else
		draw_frame(&pen, frame);
	fputs(buffer_text(&pen.out), stdout);
	buffer_release(&pen.out);
	return 0;
}

static const struct option_spec show_options[] = {
	{ "--svg", NULL, "print an SVG picture" },
	{ "--ascii", NULL, "draw with ASCII characters only" },
	{ 0 },
};

const struct command show_command = {
	.name = "show",
	.summary = "draw the panel as it is now",
	.details =
		"The drawing is made from the chip's RAM, so raw writes and faults in the panel\n"
		"file show too. --json gives the text and the RAM.",
	.options = show_options,
	.run = run_show,
};
