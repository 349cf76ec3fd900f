/* SPDX-License-Identifier: MIT */
/* Keeps one chip equal to a frame, and reads its inputs. */
#pragma once

#include "bus/bus.h"
#include "chip/chip.h"
#include "chip/frame.h"

/* The calls return 0 or the bus's negative errno. */
struct driver {
	struct scan_mode mode;
	struct bus *bus;
	bool readable;

	/* What the chip holds, if known. A failed transfer or a new mode makes it unknown. */
	struct frame held;
	bool known;
	/* From acknowledgements and reads, since the last read began or the caller cleared it. */
	enum chip_answer answer;
	/* PT6311 family: the last data command was "write display RAM". */
	bool writing_ram;
	/* PT6355: bit n is set if several inputs were low, n answers before the last. */
	uint8_t several_low;
	uint64_t bytes_sent; /* not counting reads */
};

void driver_init(struct driver *driver, const struct scan_mode *mode, struct bus *bus,
		 bool readable);
void driver_set_mode(struct driver *driver, const struct scan_mode *mode);

/* Send what differs from the held frame; if that is unknown, the datasheet's start-up. */
int driver_show(struct driver *driver, const struct frame *frame);

/* These two need a known frame. A refresh sends all of it again, and is not visible. */
int driver_refresh(struct driver *driver);
int driver_read(struct driver *driver, bool with_switches, struct sample *sample);
