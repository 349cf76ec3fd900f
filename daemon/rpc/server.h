/* SPDX-License-Identifier: MIT */
#pragma once

#include "daemon.h"

/* Serve a connected socket until it closes, or turn it away. Takes over @fd either way. */
void server_add_client(struct daemon *daemon, int fd);
