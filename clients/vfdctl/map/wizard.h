/* SPDX-License-Identifier: MIT */
/* One run of the wizard: old files, the interview, undo, and the new file. */
#pragma once

#include "base/buffer.h"
#include "common/report.h"
#include "vfdctl/map/glass/lease.h"

struct wizard_options {
	const char *path;    /* of the panel file */
	const char *command; /* that reaches this display: "vfdctl -d rear map" */
	uint64_t dark_after;
};

/* From the first question to the saved file. Reports its own errors. */
enum exit_status wizard_run(struct lease *lease, const struct wizard_options *options);

/* Append a space and @word, quoted for the shell if it needs to be. */
void append_shell_word(struct buffer *out, const char *word);
