/* SPDX-License-Identifier: MIT */
#include "base/warnings.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

void warnings_add(struct warnings *warnings, const char *line)
{
	if (warnings->limit && warnings->count == warnings->limit)
		return;
	for (size_t i = 0; i < warnings->count; i++)
		if (!strcmp(warnings->lines[i], line))
			return;
	warnings->lines = xreallocarray(warnings->lines, warnings->count + 1, sizeof(char *));
	warnings->lines[warnings->count++] = xstrdup(line);
}

void warnings_release(struct warnings *warnings)
{
	for (size_t i = 0; i < warnings->count; i++)
		free(warnings->lines[i]);
	free(warnings->lines);
	*warnings = (struct warnings){ 0 };
}
