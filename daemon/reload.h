/* SPDX-License-Identifier: MIT */
/* Puts a changed config to work in a running daemon. */
#pragma once

#include "rpc/context.h"

/*
 * @context is that of a struct daemon. Returns the new config's warnings, as settings that the
 * caller frees, or NULL with the old set-up running and FAULT_CONFIG or FAULT_UNAVAILABLE.
 */
struct settings *reload_config(struct rpc_context *context, struct error *error);
