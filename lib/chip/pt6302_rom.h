/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdint.h>

/* The PT6302's character ROMs. @rom is 1 for the -001, and so on; it must be one that exists. */

/* The code that shows @character, or -ENOENT. Katakana may be of full or half width. */
int pt6302_rom_code(unsigned int rom, uint32_t character);

/* The character at @code; 0 for a CGRAM slot, and for a glyph that we cannot name for certain. */
uint32_t pt6302_rom_character(unsigned int rom, uint8_t code);

/* The code of the space. */
uint8_t pt6302_rom_blank(unsigned int rom);

/* The half-width form, which the ROMs hold, of a katakana or a voiced mark; else @character. */
uint32_t katakana_narrow(uint32_t character);
