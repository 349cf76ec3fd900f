/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "chip/frame.h"
#include "font/glyph.h"
#include "panel/panel.h"
#include "scene/layout.h"

/*
 * The layers of one display. For each field, icon, bar and LED the item on the highest layer
 * wins, and of equals the one set last.
 *
 * A call that fails changes nothing. Its code is ENOENT for an unknown name, ENOSPC for a limit,
 * EINVAL for a bad value, or EOPNOTSUPP for what the chip cannot do.
 */
struct scene;

#define SCENE_MAX_LAYERS 64
#define SCENE_MAX_TEXT 4096 /* bytes */
#define SCENE_MAX_NAME 64   /* bytes in a layer's name */
#define SCENE_MAX_PRIORITY 100

struct layer {
	const char *name; /* NULL: "main", or "notice" for an item that expires */
	uint64_t owner;	  /* 0: not owned. Each owner has names of its own */
	/* Without one, a layer keeps its own; a new one gets 50, or 80 if it is "notice". */
	bool has_priority;
	unsigned int priority;
	const char *writer; /* who changed it last, for people; may be NULL */
};

enum item_kind {
	ITEM_TEXT,
	ITEM_CLOCK,
	ITEM_ICON,
	ITEM_BAR,
	ITEM_LED,
	ITEM_RAW,
};

enum lamp_state {
	LAMP_OFF,
	LAMP_ON,
	LAMP_BLINK,
};

enum raw_ram {
	RAW_RAM_DEFAULT, /* the only one but on the PT6302, where it is the DCRAM */
	RAW_RAM_DCRAM,
	RAW_RAM_CGRAM,
	RAW_RAM_ADRAM,
};

/* Whether anything of an item is on show, and if not, why. */
enum item_sight {
	ITEM_SHOWN,
	ITEM_COVERED,  /* by what is above it */
	ITEM_NOT_SOLO, /* see scene_solo() */
	ITEM_NO_PLACE, /* the panel has no such part */
};

/* Zero is the default of every member. The scene copies what the pointers point to. */
struct item {
	enum item_kind kind;
	const char *name; /* NULL for the default field, and for raw bits */
	uint64_t expires; /* on the monotonic clock; 0 for never */
	uint64_t set_at;  /* on the wall clock. Between layers of one priority, the later wins */
	enum item_sight sight; /* of a listed item; see scene_survey() */

	/* ITEM_TEXT and ITEM_CLOCK */
	const char *text; /* or the clock's strftime format */
	enum text_align align;
	enum text_scroll scroll;
	double speed; /* 0.1 to 100 cells a second; 0 for 4 */
	bool blink;   /* the text, or the clock's colons */

	/* ITEM_ICON and ITEM_LED */
	enum lamp_state state;

	/* ITEM_BAR */
	double percent;
	bool spin;

	/* ITEM_RAW */
	enum raw_ram ram;
	unsigned int address; /* in the CGRAM, a slot */
	size_t length;
	const uint8_t *data;
	const uint8_t *mask; /* the bits of @data that it still holds; NULL for all */
};

/* How a text or clock came out. The strings last until the next call on the scene. */
struct text_report {
	const char *field;
	const char *shown; /* its first frame */
	size_t cells;
	size_t width;
	size_t letters; /* and digits, in all of the text */
	size_t placeholders;
	bool cut;
	bool scrolling;
};

/* @panel must last until the scene is freed or bound to another. */
struct scene *scene_new(const struct panel *panel);
void scene_free(struct scene *scene);

/* Items that @panel has no place for are kept out of sight. The old panel is not looked at. */
void scene_bind(struct scene *scene, const struct panel *panel);

/*
 * Show the layers of @owner alone, through @panel; the others keep their places on the scene's own
 * panel. 0 and NULL show everything again.
 */
void scene_solo(struct scene *scene, uint64_t owner, const struct panel *panel);

/* A text or clock for the default field, under every layer; NULL for none. */
void scene_set_idle(struct scene *scene, const struct item *item);

/*
 * Put @item on @layer, in place of what the layer has for that part. @report, filled in for a
 * text or clock, may be NULL; @wall_time serves only to fill it.
 */
int scene_set(struct scene *scene, const struct layer *layer, const struct item *item,
	      uint64_t wall_time, struct text_report *report, struct error *error);

/* Check @item and fill in @report as if for @panel, but put it nowhere. */
int scene_try(struct scene *scene, const struct panel *panel, const struct item *item,
	      uint64_t wall_time, struct text_report *report, struct error *error);

/* As scene_set(), but the item is kept even if the panel has no place for it. */
int scene_restore(struct scene *scene, const struct layer *layer, const struct item *item,
		  struct error *error);

/* The set_at for an item that is new at @wall_time: no earlier than any, even if the clock stepped.
 */
uint64_t scene_newest_time(const struct scene *scene, uint64_t wall_time);

/* Whether something as late as @item's set_at has taken its place on @layer, or been cleared. */
bool scene_is_outdated(const struct scene *scene, const struct layer *layer,
		       const struct item *item);

/* The latest set_at of any item that was cleared from a layer that is not owned; at first 0. */
uint64_t scene_cleared_time(const struct scene *scene);
void scene_restore_cleared_time(struct scene *scene, uint64_t time);

/* Drop a layer, or one of its items; ITEM_TEXT stands for clocks too. Absence is no error. */
void scene_clear_layer(struct scene *scene, const struct layer *layer);
int scene_clear_item(struct scene *scene, const struct layer *layer, enum item_kind kind,
		     const char *name, struct error *error);

/* Drop the layers of @owner, or with 0 those that are not owned. Returns whether it had any. */
bool scene_drop_owner(struct scene *scene, uint64_t owner);

/* As glyph_table_set(); texts that are up change at once. */
int scene_set_glyph(struct scene *scene, const struct glyph *glyph, struct error *error);
const struct glyph_table *scene_glyphs(const struct scene *scene);

/*
 * Listing: start with NULL for @previous; NULL ends it. Layers come from the top down. Items, of
 * one @layer or with NULL of all, come from the bottom up, which is the order to restore them in.
 * Everything lasts until the scene is changed or composed.
 */
const struct layer *scene_next_layer(const struct scene *scene, const struct layer *previous);
const struct item *scene_next_item(const struct scene *scene, const struct layer *layer,
				   const struct item *previous);
const struct layer *scene_item_layer(const struct item *listed);

/* Bring the sight of all items up to date. */
void scene_survey(struct scene *scene);

/* Drop what has expired. Returns when the next item will, or NEVER. */
uint64_t scene_expire(struct scene *scene, uint64_t now);

/*
 * Drop what has expired, and fill in the ram, outputs and fixed_slots of @frame. @held is what the
 * chip holds, and may be @frame itself. A text starts to scroll when it is first composed, and
 * waits while it is covered. Clocks use localtime_r(), so call tzset() when the zone changes.
 * Returns when the frame will next change or an item expire, on the monotonic clock; or NEVER.
 */
uint64_t scene_compose(struct scene *scene, uint64_t now, uint64_t wall_time,
		       const struct frame *held, struct frame *frame);

/* Of the changes that scene_compose() last foresaw, the first that matters on dark glass. */
uint64_t scene_next_dark_change(const struct scene *scene);

/* What was last composed for the field of that name and width; NULL if nothing was. */
const struct cell_content *scene_field_contents(const struct scene *scene, const char *name,
						size_t width);
