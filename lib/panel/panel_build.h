/* SPDX-License-Identifier: MIT */
/* Making a panel: start with panel_new(), fill in its parts, and end with panel_finish(). */
#pragma once

#include "panel/panel.h"

struct panel *panel_new(const char *id, const struct scan_mode *mode);

/*
 * Add a segment, which the mode must have, to @bits. On the PT6302 the first dot of a grid
 * reserves a CGRAM slot, and this fails if none is left.
 */
int panel_wire(struct panel *panel, struct panel_bits *bits, unsigned int grid,
	       unsigned int segment, struct error *error);

/* The CGRAM slot that @grid has reserved, or -ENOENT. */
int panel_wired_slot(const struct panel *panel, unsigned int grid);

/* Turn a field of segment cells by 180 degrees. Dots, which would be on top, are left out. */
void panel_field_flip(struct panel_field *field);

/* Work out shapes and footprints, and add the LEDs that have no name. */
void panel_finish(struct panel *panel);
