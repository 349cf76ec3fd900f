/* SPDX-License-Identifier: MIT */
#include "input/ghost.h"

#include "chip/chip.h"

#define ROW_MASK (BIT(KEY_MATRIX_COLUMNS) - 1)

static uint64_t rectangle_corners(uint64_t matrix)
{
	uint64_t corners = 0;

	for (unsigned int a = 0; a < KEY_MATRIX_SIZE && matrix >> a; a += KEY_MATRIX_COLUMNS) {
		for (unsigned int b = 0; b < a; b += KEY_MATRIX_COLUMNS) {
			uint64_t common = matrix >> a & matrix >> b & ROW_MASK;

			if (__builtin_popcountll(common) > 1)
				corners |= common << a | common << b;
		}
	}
	return corners;
}

uint64_t ghost_filter(uint64_t matrix, uint64_t held, uint64_t named)
{
	matrix &= ~(rectangle_corners(matrix) & ~held & ~named);
	return matrix & ~(rectangle_corners(matrix) & ~held);
}
