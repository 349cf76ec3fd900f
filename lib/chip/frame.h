/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define FRAME_RAM_SIZE 72
#define FRAME_MAX_LEVEL 7

/* The PT6302's three memories lie one after the other in a frame's RAM. */
enum {
	PT6302_DIGITS = 16,
	PT6302_SLOTS = 8,
	PT6302_COLUMNS = 5, /* bytes a slot: the left column first, bit 0 on top */
	PT6302_ROWS = 7,
	PT6302_DCRAM = 0,
	PT6302_CGRAM = PT6302_DCRAM + PT6302_DIGITS,
	PT6302_ADRAM = PT6302_CGRAM + PT6302_SLOTS * PT6302_COLUMNS,
};

/* All that a chip is to show. */
struct frame {
	/* At the datasheet's addresses. The PT6355 has none: there it starts at G1's low byte. */
	uint8_t ram[FRAME_RAM_SIZE];
	/* Bit n: output n is active, that is, an LED pin sinks current or a port is high. */
	uint8_t outputs;
	uint8_t level;
	bool on;
	/* PT6302: every dot is lit, whatever the RAM holds. */
	bool all_lit;
	/*
	 * PT6302: the CGRAM slots that may change while on show, because they belong to wired
	 * segments or to a raw write. The driver takes any other slot off the glass first.
	 */
	uint8_t fixed_slots;
};
