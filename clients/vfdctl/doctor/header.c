/* SPDX-License-Identifier: MIT */
#include "header.h"

#include "base/macros.h"

unsigned int header_position(unsigned int gpio)
{
	static const uint8_t positions[] = {
		27, 28, 3,  5,	7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
		8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13
	};

	return gpio < ARRAY_SIZE(positions) ? positions[gpio] : 0;
}
