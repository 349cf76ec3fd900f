/* SPDX-License-Identifier: MIT */
/* Finds a method by its name, and calls it. */
#pragma once

#include "rpc/call.h"

/* With @error NULL, an unknown name is not explained. */
const struct method *method_find(const char *name, struct error *error);

/* Whether a call with these unchecked params must wait for a display. */
bool method_must_wait(const struct method *method, const json_t *params,
		      const struct displays *displays);

/* Check the params, find the display, and handle the call. */
json_t *method_call(struct call *call);
