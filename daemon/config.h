/* SPDX-License-Identifier: MIT */
/* Finds and loads the config, and warns of pins that are unsafe on this machine. */
#pragma once

#include "config/settings.h"
#include "log.h"

/*
 * Load @path. With NULL, load the default file, or if there is none, the built-in config.
 * *@source gets the name of what was read. The warnings include the hazards of this machine.
 */
struct settings *config_load(const char *path, const char **source, struct error *error);

/* With @limit NULL, all of them. */
void config_log_warnings(const struct settings *settings, struct log_limit *limit);
