/* SPDX-License-Identifier: MIT */
#pragma once

#include <jansson.h>

#include "base/error.h"

/* The syntax of JSON-RPC 2.0 requests. */

#define REQUEST_MAX_NESTING 32

struct request {
	json_t *id; /* NULL for a notification, and if the id itself is at fault */
	const char *method;
	json_t *params; /* an object, an array or NULL */
};

/* Any JSON value, or NULL. */
json_t *request_parse_line(const char *line, size_t length, struct error *error);

/* The members point into @json. The id is filled in also when the rest is invalid. */
int request_read(struct request *request, json_t *json, struct error *error);
