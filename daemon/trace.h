/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/error.h"
#include "bus/bitbang.h"

/* --trace: the levels at each bit-banged chip's pins, as a VCD file. */
struct trace;

/* With @several displays, each signal's name begins with its display's. */
struct trace *trace_open(const char *path, bool several, struct error *error);

/* These accept a NULL trace. */
void trace_close(struct trace *trace);
void trace_flush(struct trace *trace);

/* Release the tap with free(). A display that is added once the trace has begun is left out. */
struct bus_tap *trace_tap(struct trace *trace, const char *display);
