/* SPDX-License-Identifier: MIT */
/* How one chip is connected. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "bus/gpio.h"

#define MAX_ENABLE_PINS 4
#define WIRING_PATH_SIZE 128

/* The pins on a Pi's header that are not the board's own. */
#define HEADER_FIRST_PIN 2
#define HEADER_LAST_PIN 27

enum bus_kind {
	BUS_GPIO,
	BUS_SPI,
	BUS_SIM,
};

enum pin_role {
	PIN_STB,
	PIN_CLK,
	PIN_DIN,
	PIN_DOUT,
	PIN_RESET,
	PIN_ENABLE, /* the first of MAX_ENABLE_PINS, in the order of switching on */
	PIN_COUNT = PIN_ENABLE + MAX_ENABLE_PINS,
};

struct pin {
	bool wired;
	bool invert;
	unsigned int offset;
	char name[GPIO_NAME_SIZE]; /* if not empty, a line name that stands for the offset */
};

/*
 * With BUS_SPI the controller has the clock and data pins, so only their `invert` counts; a wired
 * PIN_STB is a GPIO that selects the chip in place of the controller's own select. With BUS_SIM
 * the pins are ignored.
 */
struct wiring {
	enum bus_kind bus;
	char gpiochip[WIRING_PATH_SIZE]; /* a path, name or label; empty for the Pi's header */
	char spi[WIRING_PATH_SIZE];
	struct pin pins[PIN_COUNT];
	bool readable; /* the chip's output reaches the host */
	bool tied;     /* on the same wire as its input */
	bool two_wire; /* a clock and a tied wire, with no select */
	uint32_t clock_hz;
	uint64_t enable_delay;
};

/* "stb", "clk" and so on, as in the config. */
const char *pin_role_name(enum pin_role role);

bool wiring_has_supplies(const struct wiring *wiring);
bool wiring_equal(const struct wiring *a, const struct wiring *b);
