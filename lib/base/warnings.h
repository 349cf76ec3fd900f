/* SPDX-License-Identifier: MIT */
/* A list of warnings, each told once. */
#pragma once

#include <stddef.h>

/* All zero is an empty list with no limit. */
struct warnings {
	char **lines; /* each printable, as `where: cause; cure` */
	size_t count;
	size_t limit; /* if not 0, any beyond so many are dropped */
};

/* Add a copy of @line, unless it is there. */
void warnings_add(struct warnings *warnings, const char *line);
void warnings_release(struct warnings *warnings);
