/* SPDX-License-Identifier: MIT */
#include "trace.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "bus/gpio_find.h"
#include "log.h"
#include "sim/vcd.h"

struct trace {
	struct vcd *vcd;
	bool several;
	bool failed;
};

struct tap {
	struct bus_tap base; /* first, for free() */
	struct vcd *vcd;
	int signals[PIN_DOUT + 1];
};

struct trace *trace_open(const char *path, bool several, struct error *error)
{
	struct vcd *vcd = vcd_open(path, error);

	if (!vcd)
		return NULL;

	struct trace *trace = xcalloc(1, sizeof(*trace));

	*trace = (struct trace){ .vcd = vcd, .several = several };
	return trace;
}

void trace_close(struct trace *trace)
{
	if (trace)
		vcd_close(trace->vcd);
	free(trace);
}

void trace_flush(struct trace *trace)
{
	int r = trace && !trace->failed ? vcd_flush(trace->vcd) : 0;

	if (r < 0) {
		trace->failed = true;
		log_warning("the trace is incomplete: %s", strerror(-r));
	}
}

static void on_level(struct bus_tap *base, enum pin_role role, bool level, uint64_t time)
{
	struct tap *tap = container_of(base, struct tap, base);

	vcd_change(tap->vcd, tap->signals[role], level, time);
}

struct bus_tap *trace_tap(struct trace *trace, const char *display)
{
	if (!trace)
		return NULL;

	struct tap *tap = xcalloc(1, sizeof(*tap));
	/* Only the first display can have the bare names; a reload may bring others. */
	bool bare = !trace->several;

	trace->several = true;
	tap->base.level = on_level;
	tap->vcd = trace->vcd;
	for (enum pin_role role = 0; role <= PIN_DOUT; role++) {
		char *name = bare ? xstrdup(pin_role_name(role)) :
				    xasprintf("%s_%s", display, pin_role_name(role));

		tap->signals[role] = vcd_declare(trace->vcd, name, role != PIN_DIN);
		free(name);
	}
	return &tap->base;
}
