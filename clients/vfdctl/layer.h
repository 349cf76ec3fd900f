/* SPDX-License-Identifier: MIT */
#pragma once

/* What the commands that put content on a layer have in common. */

#include "vfdctl/ctl.h"

/* Add every option given that is a param of the same name, after checking it. */
int layer_add_options(struct ctl *ctl, json_t *params);

/* Send @params, which are consumed, with the options. With --owned, stay for as long as needed. */
int layer_put(struct ctl *ctl, const char *method, json_t *params);
