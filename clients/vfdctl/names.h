/* SPDX-License-Identifier: MIT */
#pragma once

#include "vfdctl/ctl.h"

/* Append to @names each string in @list, or if it holds objects, that @member of each: once. */
void names_collect(json_t *names, const json_t *list, const char *member);

/* The descriptions of the display that -d names, or else of all. NULL on failure. */
json_t *describe_displays(struct ctl *ctl);

/* Append the keys of a @description: the names, then the positions that have a name. */
void names_collect_keys(json_t *names, const json_t *description);
