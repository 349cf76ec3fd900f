/* SPDX-License-Identifier: MIT */
#pragma once

#include "panel/entry.h"

/* What scene.c, which keeps the layers, shares with scene_compose.c, which draws them. */

struct scene_layer {
	struct layer listed;
	TAILQ_ENTRY(scene_layer) link;
	int rank; /* the priority; -1 for the idle item's layer */
	size_t entry_count;
	char name[SCENE_MAX_NAME + 1];
	char writer[64];
};

struct scene {
	const struct panel *panel;
	struct glyph_table glyphs;
	uint64_t solo;

	/* Both from the top down. The idle layer is not among the layers, but its entry is listed.
	 */
	TAILQ_HEAD(layer_list, scene_layer) layers;
	TAILQ_HEAD(entry_list, entry) entries;
	struct scene_layer idle;
	size_t layer_count;
	uint64_t last_stamp;

	/* All that blinks does so in step, from when the first of it came on show. */
	bool blinking;
	uint64_t blink_origin;

	bool *decided; /* while winners are chosen: one for each field, icon, bar and LED */
	char shown[CELLS_TEXT_SIZE(PANEL_MAX_WIDTH)];
};

/* Like TAILQ_FOREACH, but the entry may be removed. */
#define scene_foreach_entry(name, scene)                                     \
	for (struct entry * (name) = TAILQ_FIRST(&(scene)->entries), *next_; \
	     (name) && (next_ = TAILQ_NEXT(name, link), true); (name) = next_)

/* Its layer goes too, if that leaves it empty. */
void scene_remove(struct scene *scene, struct entry *entry);

/* Set `wins` on the entries that are on show. */
void scene_choose_winners(struct scene *scene);

/* Say how a text or clock that has a place comes out. */
void scene_report(struct scene *scene, struct entry *entry, uint64_t wall_time,
		  struct text_report *report);
