/* SPDX-License-Identifier: MIT */
#include "chip/chip.h"

#include <errno.h>
#include <stdio.h>
#include <strings.h>

#include "base/suggest.h"

const struct chip *chip_find(const char *name, struct error *error)
{
	struct suggestion suggestion = { .wanted = name };

	for (size_t i = 0; i < chip_count; i++) {
		if (strcasecmp(name, chips[i].name) == 0)
			return &chips[i];
		suggestion_offer(&suggestion, chips[i].name);
	}
	for (size_t i = 0; i < chip_count; i++) {
		for (const char *const *alias = chips[i].aliases; *alias; alias++) {
			if (strcasecmp(name, *alias) == 0)
				return &chips[i];
			suggestion_offer(&suggestion, *alias);
		}
	}
	error_format(error, EINVAL, "unknown chip \"%s\"", name);
	suggestion_append(&suggestion, error);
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
