/* SPDX-License-Identifier: MIT */
/* From a character to a 5x7 picture, and back. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define DOTS_COLUMNS 5
#define DOTS_ROWS 7

/* A 5x7 picture as a CGRAM slot holds it: the left column first, bit 0 on top. */
struct dots {
	uint8_t columns[DOTS_COLUMNS];
};

/* Set a row from five characters, '#' lit and '.' dark. Returns false for any other text. */
bool dots_parse_row(struct dots *dots, unsigned int row, const char *text);

/* The reverse. Returns @out. */
char *dots_format_row(const struct dots *dots, unsigned int row, char out[DOTS_COLUMNS + 1]);

/* Our own 5x7 font. Returns false if it lacks @character. */
bool dots_from_character(uint32_t character, struct dots *dots);

/* The character that the font draws like this, ASCII first; 0 if there is none. */
uint32_t dots_to_character(const struct dots *dots);

/* The character that looks the same and that a ROM may have (Latin P for Er); else itself. */
uint32_t dots_twin(uint32_t character);
