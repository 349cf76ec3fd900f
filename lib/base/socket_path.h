/* SPDX-License-Identifier: MIT */
/* Where the daemon listens and its clients connect, unless they are told otherwise. */
#pragma once

#include <stdlib.h>

#define DEFAULT_SOCKET "/run/vfdd.sock"

/* $VFDD_SOCKET, or NULL if that is unset or empty. */
static inline const char *socket_path_from_environment(void)
{
	const char *path = secure_getenv("VFDD_SOCKET");

	return path && *path ? path : NULL;
}

static inline const char *socket_path_default(void)
{
	return socket_path_from_environment() ?: DEFAULT_SOCKET;
}
