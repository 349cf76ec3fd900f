/* SPDX-License-Identifier: MIT */
/* What each set of commands gives the driver; private to this folder. */
#pragma once

#include "chip/driver.h"

struct family {
	const char *name;
	int (*send_all)(struct driver *driver, const struct frame *frame);
	int (*send_changes)(struct driver *driver, const struct frame *frame);
	/* Optional. */
	int (*read)(struct driver *driver, bool with_switches, struct sample *sample);
};

extern const struct family futaba_family, pt6302_family, pt6311_family, pt6355_family,
	tm1637_family;
