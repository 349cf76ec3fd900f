/* SPDX-License-Identifier: MIT */
/* What the readers of one [display.NAME] share. */
#pragma once

#include "config/settings.h"
#include "toml/reader.h"

/* Each function fails as the reader's getters do. */

struct display_loader {
	const struct reader *reader;
	const struct toml_value *table;
	struct display_settings *display;
	const struct toml_value *pins[PIN_COUNT]; /* where each is written, for messages */
};

/* In this order: the wiring depends on the chip and on on_exit. */
int display_read_behaviour(const struct display_loader *loader);
int display_read_panel(const struct display_loader *loader);
int display_read_wiring(struct display_loader *loader);

/* Check the pins against each other and against the chip. */
int display_check_pins(const struct display_loader *loader);
void display_warn_of_pins(const struct display_loader *loader);

/* Check the wires that a display has in common with an @earlier one. */
int display_check_sharing(const struct display_loader *loader,
			  const struct display_loader *earlier);

/* Whether both are wired, and to the same line. */
bool pin_same_line(const struct pin *a, const struct pin *b);
