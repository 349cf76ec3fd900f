/* SPDX-License-Identifier: MIT */
/* One run of the wizard: old files, the interview, undo, and the new file. */
#pragma once

#include "common/report.h"
#include "vfdctl/map/glass/lease.h"

struct wizard_options {
	const char *path;	      /* of the panel file */
	const char *socket, *display; /* as the command to install must name them; may be NULL */
	uint64_t dark_after;
};

/* From the first question to the saved file. Reports its own errors. */
enum exit_status wizard_run(struct lease *lease, const struct wizard_options *options);
