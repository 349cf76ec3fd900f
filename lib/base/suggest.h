/* SPDX-License-Identifier: MIT */
/* Advice for a name that is not known. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"

/*
 * Start with `{ .wanted = name }`, offer every valid name, then append the advice to an error. The
 * names offered must outlive the suggestion.
 */
struct suggestion {
	const char *wanted;
	const char *nearest;
	unsigned int distance;
	size_t count;
	const char *first[12];
};

void suggestion_offer(struct suggestion *suggestion, const char *name);

/* Whether one of the names offered is near enough to have been meant. */
bool suggestion_is_near(const struct suggestion *suggestion);

/*
 * Append `; did you mean "x"?` if one name is near, else the first few of them, else that there
 * are none. Returns the error's negative code.
 */
int suggestion_append(const struct suggestion *suggestion, struct error *error);
