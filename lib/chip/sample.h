/* SPDX-License-Identifier: MIT */
/* One read of a chip's inputs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "chip/chip.h"

struct sample {
	uint64_t matrix;   /* bit n: key n is pressed */
	uint8_t switches;  /* bit n: SW(n + 1) is high */
	bool has_switches; /* they were read */
	uint8_t adc[CHIP_MAX_ADC];
	/* Nothing but the pull-up was on the wire, so the rest means nothing. */
	bool silent;
};
