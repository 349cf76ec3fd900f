/* SPDX-License-Identifier: MIT */
#pragma once

/* libvfd with jansson values in place of JSON text, for the project's own clients. */

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"
#include "client/vfd.h"

/* A handle, not yet connected. Either argument may be NULL, for the default. */
struct vfd *rpc_new(const char *socket_path, const char *display);

int rpc_connect(struct vfd *vfd, struct error *error);

/*
 * Call @method and wait. @params, an object or NULL, is consumed. Returns the result, which the
 * caller drops (inside vfd_begin(), an empty object), or NULL with @error's code as in vfd.h.
 */
json_t *rpc_call(struct vfd *vfd, const char *method, json_t *params, struct error *error);

/* The same, for a caller with no use for the result. Returns 0 or a negative errno. */
int rpc_do(struct vfd *vfd, const char *method, json_t *params, struct error *error);

/* Fill @error for the negative @code that a libvfd function has just returned. Returns @code. */
int rpc_error(const struct vfd *vfd, int code, struct error *error);

/* Whether @code, of either sign, means that no daemon answers, so that it is worth waiting. */
bool rpc_is_down(int code);

/* How long to wait between attempts to connect to a daemon that is down. */
#define RPC_RETRY_MS 250

/* An event's params or a reply's result. The caller drops it. */
json_t *rpc_message_body(const struct vfd_message *message);

/* A JSON string of any bytes, where json_string() would fail: bad UTF-8 becomes U+FFFD. */
json_t *rpc_string(const char *text);

/* Members of @object, which may be NULL: "", 0 or false where there is none. */
const char *rpc_get_string(const json_t *object, const char *name);
int rpc_get_int(const json_t *object, const char *name);
bool rpc_get_bool(const json_t *object, const char *name);

/* In any letter case, as the daemon matches names. */
bool names_contain(const json_t *names, const char *name);
