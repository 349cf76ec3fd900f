/* SPDX-License-Identifier: MIT */
/* An item as a scene keeps it: its own copy, its place on the panel, and how far it has moved. */
#pragma once

#include <sys/queue.h>

#include "base/buffer.h"
#include "scene/item.h"
#include "scene/picture.h"

/* An entry's branches in the ranking's tree, and what it adds up to with them. */
struct subtree {
	struct entry *above;
	struct entry *below;
	uint64_t first_due;
	uint64_t first_expiry;
	uint64_t newest_time;
	bool is_painted;
	struct picture picture;
};

struct entry {
	struct item item;

	/* The scene's business. */
	TAILQ_ENTRY(entry) link; /* in the ranking, or among the removed */
	LIST_ENTRY(entry) layer_link;
	LIST_ENTRY(entry) rival_link; /* in its part's set, or its layer's `raws` or `placeless` */
	struct scene_layer *layer;
	uint64_t stamp; /* the later it was set, the higher */
	bool wins;
	struct subtree tree;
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

	/* As of the last motion_advance(), which is next needed when it is `due`. */
	uint64_t due;
	uint64_t next_change;
	bool is_dark;	/* it blinks, and is off */
	uint64_t spins; /* the steps that a bar has spun */

	/* Scrolling and spinning stand still while the entry is covered. */
	uint64_t played;
	uint64_t origin;
	bool playing;
	size_t position;	 /* as in struct layout_view */
	uint64_t position_since; /* in time played; NEVER until the text is seen to overflow */
};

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

/* Put the text or the time into the layout. That waits until it is to be seen. */
void entry_read_text(struct entry *entry, uint64_t wall_time);

/* Make the text scroll from its start. */
void entry_rewind(struct entry *entry);

/* Whether @item, which has this @place, is for the same part. Raw bits never are. */
bool entry_sets_same_part(const struct entry *entry, const struct item *item, int place);

/* The RAM that an entry with a place decides. */
struct ram_bits entry_footprint(const struct entry *entry, const struct panel *panel);

/* Whether a raw write still holds any bit. */
bool entry_has_bits(const struct entry *entry);

/* Make raw bits that have a place let go of @taken. Returns whether they held any of it. */
bool entry_yield_bits(struct entry *entry, const struct ram_bits *taken);

/* Add the raw bits of @other, which are in the same RAM and apart from those of @entry. */
void entry_merge_bits(struct entry *entry, const struct entry *other);
