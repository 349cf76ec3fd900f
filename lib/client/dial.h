/* SPDX-License-Identifier: MIT */
/* Connects to the daemon's socket, or explains why it cannot. */
#pragma once

#include "base/error.h"

/* Returns a socket connected to the daemon at @path, or a negative errno. */
int dial(const char *path, int timeout_ms, struct error *error);
