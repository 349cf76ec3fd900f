/* SPDX-License-Identifier: MIT */
/* Checks the name of a key, since a misspelt one would be waited for in silence, for ever. */
#pragma once

#include "common/rpc.h"

/* Add to the array @known the names and positions in a result of `describe`. */
void key_names_collect(json_t *known, const json_t *description);

/* Fails unless some key can be read and, if @name is not NULL, that one is among the @known. */
int key_names_check(const json_t *known, bool readable, const char *name, struct error *error);

/* Whether @name is the name or the position of the key of @event. */
bool key_names_match(const json_t *event, const char *name);
