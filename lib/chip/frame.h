/* SPDX-License-Identifier: MIT */
/* All that a chip is to show. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define FRAME_RAM_SIZE 72
#define FRAME_MAX_LEVEL 7

/* A chip with a ROM has three memories, which lie one after the other in a frame's RAM. */
enum {
	FRAME_DIGITS = 16, /* that can be scanned, however many addresses the chip has */
	CGRAM_SLOTS = 8,
	CGRAM_COLUMNS = 5, /* bytes a slot: the left column first, bit 0 on top */
	FRAME_DCRAM = 0,
	FRAME_CGRAM = FRAME_DCRAM + FRAME_DIGITS,
	FRAME_ADRAM = FRAME_CGRAM + CGRAM_SLOTS * CGRAM_COLUMNS,
};

struct frame {
	/* At the datasheet's addresses. The PT6355 has none: there it starts at G1's low byte. */
	uint8_t ram[FRAME_RAM_SIZE];
	/* Bit n: output n is active, that is, an LED pin sinks current or a port is high. */
	uint8_t outputs;
	uint8_t level;
	bool on;
	/* Every segment is lit, whatever the RAM holds. Only for a chip with has_all_on. */
	bool all_lit;
	/*
	 * The CGRAM slots that may change while on show, because they belong to wired
	 * segments or to a raw write. The driver takes any other slot off the glass first.
	 */
	uint8_t fixed_slots;
};
