/* SPDX-License-Identifier: MIT */
/* Finds GPIO chips and lines without requesting them, and says why one cannot be had. */
#pragma once

#include "base/error.h"
#include "bus/gpio.h"
#include "bus/wiring.h"

#define PI5_HEADER_LABEL "pinctrl-rp1"

/* Open a chip by path, name or label; with "", the one on a Pi's header. */
struct gpio_chip *gpio_find_chip(const char *wanted, struct error *error);

bool gpio_is_header(const struct gpio_chip *chip);

/* The offset of one of the wiring's pins on @chip, or a negative errno. */
int gpio_find_line(struct gpio_chip *chip, const struct wiring *wiring, enum pin_role role,
		   struct error *error);

/* Say why a line cannot be requested, and who has it. @code is the request's errno. */
int gpio_explain_line(struct gpio_chip *chip, unsigned int offset, enum pin_role role, int code,
		      struct error *error);

/* Say why a device node cannot be opened; vfdd's udev rules open it to @group. */
int gpio_explain_node(const char *path, const char *group, int code, struct error *error);
