/* SPDX-License-Identifier: MIT */
#pragma once

#include <sys/queue.h>

#include "base/buffer.h"
#include "scene/scene.h"

/* An item as a scene keeps it: its own copy, its place on the panel, and how far it has moved. */
struct entry {
	struct item item;

	/* The scene's business. */
	TAILQ_ENTRY(entry) link;
	struct scene_layer *layer;
	uint64_t stamp; /* the later it was set, the higher */
	bool wins;
	uint64_t former_owner; /* with the next, the layer that it was removed from */
	char former_layer[SCENE_MAX_NAME + 1];

	int place; /* the part's index, or where raw bits start; negative if there is none */
	char *name;
	struct buffer text;
	uint8_t data[FRAME_RAM_SIZE];
	uint8_t mask[FRAME_RAM_SIZE];

	/* For a text or clock that has a place. */
	struct layout *layout;
	struct cell_content *contents;
	bool text_is_pending;  /* the layout does not hold it yet */
	bool layout_is_new;    /* it is filled only once it is to be seen */
	struct buffer spelled; /* the text or time that the layout holds */
	uint64_t tick;	       /* a second or a minute: how often the clock can change */

	/* Scrolling and spinning stand still while the entry is covered. */
	uint64_t played;
	uint64_t origin;
	bool playing;
	size_t position;	 /* as in struct layout_view */
	uint64_t position_since; /* in time played; NEVER until the text is seen to overflow */
};

/* The part that an item sets; PART_COUNT for raw bits. */
enum panel_part item_part(enum item_kind kind);

/* Refuse values that no panel could show. */
int item_check(const struct item *item, struct error *error);

/* Returns the place of @item on @panel, or a negative errno. @error may be NULL. */
int item_locate(const struct item *item, const struct panel *panel, struct error *error);

struct entry *entry_new(void);
void entry_free(struct entry *entry);

/*
 * Take on a checked item that has this @place. It carries on from where the old one was if it moves
 * in the same way, and its text differs at most in numbers.
 */
void entry_assign(struct entry *entry, const struct item *item, int place,
		  const struct panel *panel, const struct glyph_table *glyphs);

/* Find the place and lay out the text anew, for another panel or other glyphs. */
void entry_bind(struct entry *entry, const struct panel *panel, const struct glyph_table *glyphs);

/* Put a text into its layout, if it is not there. That waits until it is to be seen. */
void entry_read_text(struct entry *entry);

/* Put the time into a clock's layout. */
void entry_read_clock(struct entry *entry, uint64_t wall_time);

/* Bring `position` up to the time played. Returns the time until the next step, or NEVER. */
uint64_t entry_scroll(struct entry *entry);

/* The RAM that an entry with a place decides. */
struct ram_bits entry_footprint(const struct entry *entry, const struct panel *panel);

/* Make raw bits that have a place let go of @taken. Returns whether any are left. */
bool entry_yield_bits(struct entry *entry, const struct ram_bits *taken);
