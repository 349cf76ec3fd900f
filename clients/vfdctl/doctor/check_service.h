/* SPDX-License-Identifier: MIT */
#pragma once

#include "findings.h"

enum service_state {
	SERVICE_UNKNOWN, /* systemd has nothing to do with this socket, or cannot be asked */
	SERVICE_RUNNING,
	SERVICE_DOWN, /* connecting would start it */
};

/* Ask systemd about the service behind @socket_path. */
enum service_state service_check(struct findings *findings, const char *socket_path);
