/* SPDX-License-Identifier: MIT */
#pragma once

/* A Raspberry Pi's 40-pin header, by BCM GPIO number. */

/* Where a GPIO is on the header, from 1 to 40, or 0 if it is not there. */
unsigned int header_position(unsigned int gpio);
