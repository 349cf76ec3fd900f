/* SPDX-License-Identifier: MIT */
#pragma once

/* The display, borrowed from the daemon. All is given back when the connection ends. */

#include "common/rpc.h"
#include "vfdctl/map/interview/question.h"

/* A resistor ladder passes through other readings on its way up and down. */
struct ladder {
	int idle;
	uint64_t changed;
	bool settled;
};

struct link {
	struct vfd *vfd;
	char *display;
	char *config; /* the daemon's file */
	const struct chip *chip;
	bool reads_inputs;
	int level; /* that the display had */

	const char *reload_event;
	bool reloaded;	  /* since the last link_dispatch() */
	bool was_removed; /* by one of those reloads */

	/* What the daemon was last told */
	struct scan_mode mode;
	int shown_level;
	bool on;
	int outputs; /* -1: nothing yet */

	bool switch_idles_high[CHIP_MAX_SWITCHES];
	struct ladder ladders[CHIP_MAX_ADC];
	struct answer pressed; /* the last key, with no name; `at` is "" if there was none */
};

/* Learn what the display is, and change nothing yet. @vfd must be connected. */
int link_open(struct link *link, struct vfd *vfd, struct error *error);
void link_close(struct link *link);

/* Show @frame in @mode, at its level, and dark unless it is on. */
int link_show(struct link *link, const struct scan_mode *mode, const struct frame *frame,
	      struct error *error);

/* Take the inputs as they are now for idle, and from now on report keys in `pressed`. */
int link_listen(struct link *link, struct error *error);

/* Call when vfd_fd() is readable. Fails if a reload has taken the display or its chip away. */
int link_dispatch(struct link *link, struct error *error);
