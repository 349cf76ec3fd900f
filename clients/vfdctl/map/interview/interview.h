/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * The questioning, apart from any terminal or daemon. It is a pure function of the answers given,
 * so to undo is to drop the last answer and run again, and to resume is to run again.
 */

#include "vfdctl/map/chart/chart.h"

struct transcript {
	struct entry {
		uint32_t fingerprint; /* of the question */
		struct answer answer;
		uint32_t topic; /* not saved: a replay fills it in */
	} * entries;
	size_t count;
};

void transcript_append(struct transcript *transcript, const struct entry *entry);
void transcript_release(struct transcript *transcript);

struct interview_setup {
	const struct chip *chip;
	const struct panel *base; /* ask only about what this lacks; may be NULL */
	bool reads_inputs;

	/* Fill @answer with one that question_check() takes, or return false to stop the run. */
	bool (*respond)(const struct question *question, struct answer *answer, void *data);
	void *data;
};

/*
 * Replay @transcript, dropping it from where it no longer fits, and then ask on and append to it.
 * @chart is kept up to date meanwhile. Returns true at the end, and false if it was stopped.
 */
bool interview_run(const struct interview_setup *setup, struct transcript *transcript,
		   struct chart *chart);

/* How many answers of @transcript interview_run() would keep. Nobody is asked. */
size_t interview_count_fitting(const struct interview_setup *setup,
			       const struct transcript *transcript);
