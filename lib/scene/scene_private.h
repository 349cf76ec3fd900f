/* SPDX-License-Identifier: MIT */
#pragma once

#include "scene/entry.h"

/* What scene.c, which keeps the layers, shares with scene_compose.c, which draws them. */

struct scene_layer {
	struct layer listed;
	TAILQ_ENTRY(scene_layer) link;
	const struct panel *panel; /* on which its entries have their places */
	int rank;		   /* the priority; -1 for the idle item's layer */
	size_t entry_count;
	char name[SCENE_MAX_NAME + 1];
	char writer[64];
};

struct scene {
	const struct panel *panel;
	struct glyph_table glyphs;
	uint64_t solo;
	const struct panel *solo_panel;

	/* Both from the top down. The idle layer is not among the layers, but its entry is listed.
	 */
	TAILQ_HEAD(layer_list, scene_layer) layers;
	TAILQ_HEAD(entry_list, entry) entries;
	struct scene_layer idle;
	size_t layer_count;
	uint64_t last_stamp;
	uint64_t cleared_time;

	/* Entries removed since the last frame: one that is set again before the next carries on.
	 */
	struct entry_list removed;

	/* All that blinks does so in step, from when the first of it came on show. */
	bool blinking;
	uint64_t blink_origin;
	uint64_t next_dark_change;

	bool *decided; /* while winners are chosen: one for each field, icon, bar and LED */
	char shown[CELLS_TEXT_SIZE(PANEL_MAX_WIDTH)];
};

/* Like TAILQ_FOREACH, but the entry may be removed. */
#define scene_foreach_entry(name, scene)                                     \
	for (struct entry * (name) = TAILQ_FIRST(&(scene)->entries), *next_; \
	     (name) && (next_ = TAILQ_NEXT(name, link), true); (name) = next_)

/* Its layer goes too, if that leaves it empty. */
void scene_remove(struct scene *scene, struct entry *entry);
void scene_forget_removed(struct scene *scene);

static inline const struct panel *scene_shown_panel(const struct scene *scene)
{
	return scene->solo ? scene->solo_panel : scene->panel;
}

/* Say how a text or clock that has a place on @panel comes out. */
void scene_report(struct scene *scene, const struct panel *panel, struct entry *entry,
		  uint64_t wall_time, struct text_report *report);
