/* SPDX-License-Identifier: MIT */
#include "chip/chip.h"

#include <stdio.h>

#include "chip/family.h"

const char *chip_family_name(const struct chip *chip)
{
	return chip->family->name;
}

bool chip_is_relative(const struct chip *a, const struct chip *b)
{
	return a->family == b->family && a->bytes_per_grid == b->bytes_per_grid;
}

bool chip_has_rom(const struct chip *chip)
{
	return chip->rom_count;
}

bool chip_shares_pins(const struct chip *chip)
{
	return chip->modes[0].segments != chip->modes[chip->mode_count - 1].segments;
}

const struct rom *chip_find_rom(const struct chip *chip, unsigned int number)
{
	for (size_t i = 0; i < chip->rom_count; i++)
		if (chip->roms[i].number == number)
			return &chip->roms[i];
	return NULL;
}

bool chip_has_inputs(const struct chip *chip)
{
	return chip->keys.bytes || chip->switch_count || chip->adc_count;
}

bool chip_has_key(const struct chip *chip, unsigned int key)
{
	return key / KEY_MATRIX_COLUMNS < chip->keys.rows &&
	       chip->keys.column_bit[key % KEY_MATRIX_COLUMNS] >= 0;
}

const char *chip_key_position(unsigned int key, char position[KEY_POSITION_SIZE])
{
	key %= KEY_MATRIX_SIZE;
	snprintf(position, KEY_POSITION_SIZE, "KS%u.K%u", key / KEY_MATRIX_COLUMNS + 1,
		 key % KEY_MATRIX_COLUMNS + 1);
	return position;
}
