/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "common/draw/draw.h"
#include "vfdctl/command.h"

static int run_show(struct ctl *ctl)
{
	if (ctl->options[OPTION_JSON] && ctl->options[OPTION_SVG])
		return usage_error(ctl, "give either --json or --svg");
	if (ctl->options[OPTION_JSON])
		return ctl_request(ctl, "show", NULL);

	json_t *frame = ctl_call(ctl, "show", NULL);
	struct pen pen;

	if (!frame)
		return -ctl->error.code;
	pen_init(&pen, ctl->options[OPTION_ASCII]);
	if (ctl->options[OPTION_SVG])
		draw_svg(&pen.out, frame);
	else
		draw_frame(&pen, frame);
	fputs(buffer_text(&pen.out), stdout);
	buffer_release(&pen.out);
	json_decref(frame);
	return 0;
}

const struct command show_command = {
	.name = "show",
	.summary = "draw the panel as it is now",
	.details =
		"The drawing is made from the chip's RAM, so raw writes and faults in the panel\n"
		"file show too. --json gives the text and the RAM.",
	.options = TAKES(SVG) | TAKES(ASCII),
	.run = run_show,
};
