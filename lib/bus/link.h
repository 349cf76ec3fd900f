/* SPDX-License-Identifier: MIT */
/* Everything between the host and one chip: its lines, its supplies, its reset and its bus. */
#pragma once

#include "base/clock.h"
#include "base/error.h"
#include "bus/bitbang.h"
#include "bus/bus.h"
#include "bus/line.h"
#include "bus/wiring.h"

struct link;

struct link_setup {
	const struct wiring *wiring; /* copied */
	const struct bus_timing *timing;
	const struct clock *clock;
	struct line_banks *banks;
	struct bus_tap *tap; /* optional */
	/* Optional: stands in for the wiring's GPIO chip, and is closed with the link. */
	struct gpio_chip *chip;
};

/* Whether a link claims a GPIO line for @role. */
bool link_needs_line(const struct wiring *wiring, enum pin_role role);
bool link_needs_any_line(const struct wiring *wiring);

/* Whether the devices and pins can be had, counting those in @banks as free. Drives nothing. */
int link_check(const struct wiring *wiring, struct line_banks *banks, struct error *error);

/* Claim the pins, with the supplies off and the clock low. */
struct link *link_open(const struct link_setup *setup, struct error *error);

/* Whether link_open() will succeed once other links let go: claim all else, and release it. */
int link_try(const struct link_setup *setup, struct error *error);

/*
 * Take the next steps of switching on: the supplies, the datasheet's wait, the reset. Open every
 * link before this, so that all selects are high when a shared clock first rises. Returns 1 if the
 * bus may be used now, else 0 and in @next when to call again, or a negative errno.
 */
int link_advance(struct link *link, uint64_t now, uint64_t *next);

bool link_is_ready(const struct link *link);
struct bus *link_bus(const struct link *link);
const struct wiring *link_wiring(const struct link *link);

/* Switch off the last supply that is on. Returns when the next one is due, or NEVER. */
uint64_t link_switch_off_next(struct link *link);

/* Supplies stay as they are, so switch them off first. */
void link_free(struct link *link);

/* Switch off the supplies that a dead process left on. */
int link_cut_power(const struct wiring *wiring, const struct clock *clock, struct error *error);
