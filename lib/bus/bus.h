/* SPDX-License-Identifier: MIT */
/* What a driver sees of any bus: a transfer, and the timing that its chip needs. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The least that a chip needs, in nanoseconds. */
struct bus_timing {
	uint32_t clock_low;    /* covers data setup, since data goes with the falling edge */
	uint32_t clock_high;   /* covers data hold */
	uint32_t select_setup; /* select falls to the first clock */
	uint32_t byte_gap;     /* a byte's last rising edge to the next byte's first falling one */
	uint32_t select_hold;  /* the last rising edge to select rising */
	uint32_t deselect;     /* select high */
	uint32_t read_wait;    /* a command's last rising edge to the first clock of its answer */
	uint32_t output_valid; /* a falling edge to the chip's output being valid */
	uint32_t default_hz;
	uint32_t max_hz;
};

#define TRANSFER_MAX_BYTES 64

/*
 * One select pulse, or from a start to a stop. Bytes go least significant bit first. The chip's
 * output is kept from byte @in_start on: after the last byte sent, or beside them on a full-duplex
 * chip.
 */
struct transfer {
	const uint8_t *out;
	size_t out_length;
	uint8_t *in;
	size_t in_start;
	size_t in_length;
};

/* What is known of the chip's presence. Of several answers, the greatest counts. */
enum chip_answer {
	CHIP_NOT_ASKED,
	CHIP_ANSWERED,
	CHIP_SILENT,
};

struct bus {
	/* Returns a negative errno, or a chip_answer: 0 on a bus with no acknowledgement. */
	int (*transfer)(struct bus *bus, const struct transfer *transfer);
	void (*free)(struct bus *bus);
};

static inline size_t transfer_length(const struct transfer *transfer)
{
	size_t in_end = transfer->in_start + transfer->in_length;

	return in_end > transfer->out_length ? in_end : transfer->out_length;
}
