/* SPDX-License-Identifier: MIT */
#pragma once

#include "panel/panel.h"
#include "scene/layout.h"

/*
 * A frame's RAM in the making, painted from the top layer down. Raw bits hide all that is painted
 * after them, and fields hide later fields. Icons and bars only add light, so they may overlap.
 */
struct canvas {
	const struct panel *panel;
	struct ram_bits ram;
	struct ram_bits by_raw;
	struct ram_bits by_fields;
	struct ram_bits by_any;

	/* The 5x7 characters, in the order of their claim to a CGRAM slot. */
	struct {
		unsigned int grid;
		struct cell_content *content;
	} digits[FRAME_DIGITS];
	size_t digit_count;
};

void canvas_paint_raw(struct canvas *canvas, size_t start, const uint8_t *data, const uint8_t *mask,
		      size_t length);

/* @contents, NULL for a dark field, must last until canvas_finish(). */
void canvas_paint_field(struct canvas *canvas, const struct panel_field *field,
			struct cell_content *contents);

/* An icon or a bar: light @count of its @steps. */
void canvas_paint_steps(struct canvas *canvas, const struct ram_bits *footprint,
			const struct panel_bits *steps, size_t count);

/*
 * Fill in the ram and fixed_slots of @frame, which may be @held. Contents for which no CGRAM slot
 * is left are changed to their fallback.
 */
void canvas_finish(struct canvas *canvas, const struct frame *held, struct frame *frame);
