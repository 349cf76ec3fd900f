/* SPDX-License-Identifier: MIT */
#pragma once

/* A Raspberry Pi's 40-pin header, by BCM GPIO number. */

/* An interface that takes pins without always marking them as busy. */
struct header_interface {
	const char *name;
	const char *how_to_disable;
};

/* Where a GPIO is on the header, from 1 to 40, or 0 if it is not there. */
unsigned int header_position(unsigned int gpio);

/* The interface that is switched on and has this GPIO, or NULL. */
const struct header_interface *header_interface_on(unsigned int gpio);
