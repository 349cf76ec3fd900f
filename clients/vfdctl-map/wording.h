/* SPDX-License-Identifier: MIT */
#pragma once

/* What each question says, and the key for each answer. */

#include "base/buffer.h"
#include "logic/question.h"

struct option_key {
	enum choice choice;
	char key;
	const char *text;
};

struct wording {
	const char *question;
	const char *help;	      /* may be NULL */
	const char *typed;	      /* what CHOICE_TEXT or CHOICE_NUMBER is called */
	struct option_key options[8]; /* end with a key of 0; not all need be on offer */
};

const struct wording *wording_of(const struct question *question);
bool wording_offers(const struct question *question, const struct option_key *option);

/* Returns the stroke that @key picks, or -ENOENT. */
int stroke_of_key(int key);

/* Put @answer into a few words. @question is the one that it answers, and may be NULL. */
void describe_answer(struct buffer *out, const struct question *question,
		     const struct answer *answer);
