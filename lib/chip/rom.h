/* SPDX-License-Identifier: MIT */
/* A chip's character ROM: from a character to its code, and back. */
#pragma once

#include <stdint.h>
#include <uchar.h>

#define ROM_CODES 256

struct rom {
	unsigned int number; /* as printed on the chip: 1 for the -001 */
	uint8_t blank;	     /* the code of the space */
	/* A space also stands for a CGRAM slot, an empty code, or a glyph that is ambiguous. */
	char16_t characters[ROM_CODES + 1];
};

extern const struct rom pt6302_roms[6], futaba_roms[2];

/* The code that shows @character, or -ENOENT. Katakana may be of full or half width. */
int rom_code(const struct rom *rom, uint32_t character);

/* The character at @code; 0 for a CGRAM slot, and for a glyph that we cannot name for certain. */
uint32_t rom_character(const struct rom *rom, uint8_t code);

/* The half-width form, which the ROMs hold, of a katakana or a voiced mark; else @character. */
uint32_t katakana_narrow(uint32_t character);
