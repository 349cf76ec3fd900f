/* SPDX-License-Identifier: MIT */
/* The syntax of JSON-RPC 2.0: requests in; replies and events out. */
#pragma once

#include <errno.h>
#include <jansson.h>

#include "base/buffer.h"
#include "base/error.h"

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

struct request {
	json_t *id; /* NULL for a notification, and if the id itself is at fault */
	const char *method;
	json_t *params; /* an object, an array or NULL */
};

/* Any JSON value, or NULL. */
json_t *message_parse_line(const char *line, size_t length, struct error *error);

/* The members point into @json. The id is filled in also when the rest is invalid. */
int message_read_request(struct request *request, json_t *json, struct error *error);

/* These add no newline, since they may be part of a batch. An @id of NULL is sent as null. */
void message_result(struct buffer *out, const json_t *id, const json_t *result);
void message_error(struct buffer *out, const json_t *id, const struct error *error);

/* Whole lines. A refusal is an error that belongs to no request. An event takes over @params. */
void message_refusal(struct buffer *out, const struct error *error);
void message_event(struct buffer *out, const char *name, json_t *params);
