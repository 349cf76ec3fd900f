/* SPDX-License-Identifier: MIT */
#pragma once

#include "vfdctl/map/glass/lease.h"

/*
 * Copy the panel file at @path into panels/ beside the daemon's config, make it the panel of the
 * display there, reload, and show HELLO. If the daemon refuses it, both files are put back.
 */
int install_panel(struct link *link, const char *path, struct error *error);
