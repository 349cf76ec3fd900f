/* SPDX-License-Identifier: MIT */
#pragma once

#include <errno.h>
#include <jansson.h>

#include "base/buffer.h"
#include "base/error.h"

/* The JSON-RPC messages that the daemon sends. None of these adds the newline. */

/* As the code of a struct error, each stands for one of the protocol's reasons. */
enum fault {
	FAULT_PARSE = EBADMSG,
	FAULT_REQUEST = EPROTO,
	FAULT_METHOD = ENOSYS,
	FAULT_PARAMS = EINVAL,
	FAULT_DISPLAY = ENXIO,
	FAULT_NAME = ENOENT,
	FAULT_LIMIT = ENOSPC,
	FAULT_UNSUPPORTED = EOPNOTSUPP,
	FAULT_NOT_SIMULATED = EPERM,
	FAULT_FAILED = EIO,
	FAULT_CONFIG = ENOEXEC,
	FAULT_UNAVAILABLE = ENODEV,
	FAULT_BUSY = EBUSY,
};

/* An @id of NULL is sent as null. */
void message_result(struct buffer *out, const json_t *id, const json_t *result);
void message_error(struct buffer *out, const json_t *id, const struct error *error);
void message_event(struct buffer *out, const char *name, const json_t *params);
