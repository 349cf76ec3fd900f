/* SPDX-License-Identifier: MIT */
/* Writes the three memories of a chip with a ROM. Codes 0 to 7 are patterns from its CGRAM. */
#pragma once

#include "chip/driver.h"

/* The command that writes each from address 0. */
struct ram_commands {
	uint8_t dcram, cgram, adram;
};

int character_ram_send_all(struct driver *driver, const struct ram_commands *write,
			   const struct frame *frame);
int character_ram_send_changes(struct driver *driver, const struct ram_commands *write,
			       const struct frame *frame);
