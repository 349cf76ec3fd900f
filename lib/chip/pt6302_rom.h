/* SPDX-License-Identifier: MIT */
/* The six character ROMs that the PT6302 is made with. */
#pragma once

#include "chip/rom.h"

extern const struct rom pt6302_roms[6];
