/* SPDX-License-Identifier: MIT */
#include "scene/scene.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/alloc.h"
#include "base/utf8.h"
#include "scene/scene_private.h"

#define NOTICE_LAYER "notice"
#define MAIN_PRIORITY 50
#define NOTICE_PRIORITY 80

struct scene *scene_new(const struct panel *panel)
{
	struct scene *scene = xcalloc(1, sizeof(*scene));

	TAILQ_INIT(&scene->layers);
	TAILQ_INIT(&scene->entries);
	TAILQ_INIT(&scene->removed);
	scene->idle.rank = -1;
	scene_bind(scene, panel);
	return scene;
}

void scene_free(struct scene *scene)
{
	if (!scene)
		return;
	scene_foreach_entry(entry, scene)
		scene_remove(scene, entry);
	scene_forget_removed(scene);
	glyph_table_release(&scene->glyphs);
	free(scene->decided);
	free(scene);
}

static const struct panel *panel_of(const struct scene *scene, uint64_t owner)
{
	return owner == scene->solo ? scene_shown_panel(scene) : scene->panel;
}

static size_t count_parts(const struct panel *panel)
{
	return panel->field_count + panel->icon_count + panel->bar_count + CHIP_MAX_OUTPUTS;
}

static void bind_entries(struct scene *scene)
{
	size_t parts = count_parts(scene->panel) + count_parts(scene_shown_panel(scene));

	scene->decided = xreallocarray(scene->decided, parts, sizeof(*scene->decided));
	scene->idle.panel = scene->panel;
	scene_foreach_entry(entry, scene) {
		entry->layer->panel = panel_of(scene, entry->layer->listed.owner);
		entry_bind(entry, entry->layer->panel, &scene->glyphs);
	}
}

void scene_bind(struct scene *scene, const struct panel *panel)
{
	scene->panel = panel;
	bind_entries(scene);
}

void scene_solo(struct scene *scene, uint64_t owner, const struct panel *panel)
{
	scene->solo = owner;
	scene->solo_panel = panel;
	bind_entries(scene);
}

void scene_remove(struct scene *scene, struct entry *entry)
{
	struct scene_layer *layer = entry->layer;

	TAILQ_REMOVE(&scene->entries, entry, link);
	/* Only what has been composed has a place to keep. That bounds the list too. */
	if (entry->playing || entry->played) {
		entry->former_owner = layer->listed.owner;
		memcpy(entry->former_layer, layer->name, sizeof(entry->former_layer));
		TAILQ_INSERT_TAIL(&scene->removed, entry, link);
	} else {
		entry_free(entry);
	}
	if (--layer->entry_count || layer == &scene->idle)
		return;
	TAILQ_REMOVE(&scene->layers, layer, link);
	scene->layer_count--;
	free(layer);
}

void scene_forget_removed(struct scene *scene)
{
	for (struct entry *entry = TAILQ_FIRST(&scene->removed), *next; entry; entry = next) {
		next = TAILQ_NEXT(entry, link);
		entry_free(entry);
	}
	TAILQ_INIT(&scene->removed);
}

static const char *layer_name(const struct layer *layer, bool expires)
{
	if (layer->name)
		return layer->name;
	return expires ? NOTICE_LAYER : "main";
}

static struct scene_layer *find_layer(const struct scene *scene, const char *name, uint64_t owner)
{
	struct scene_layer *layer;

	TAILQ_FOREACH(layer, &scene->layers, link) {
		if (layer->listed.owner == owner && !name_compare(layer->name, name))
			return layer;
	}
	return NULL;
}

static bool is_one_word(const char *name)
{
	for (size_t left = strlen(name), length; left; left -= length, name += length) {
		uint32_t character;
		const char *category;

		length = utf8_decode(name, left, &character);
		if (!length)
			return false;
		category = utf8proc_category_string(character);
		if (category[0] == 'Z' || !strcmp(category, "Cc"))
			return false;
	}
	return true;
}

static int check_new_layer(const struct scene *scene, const char *name, struct error *error)
{
	if (strlen(name) > SCENE_MAX_NAME)
		return error_set(error, ENOSPC,
				 "a layer's name may have %d bytes, not %zu; shorten it",
				 SCENE_MAX_NAME, strlen(name));
	if (!*name || !is_one_word(name))
		return error_set(error, EINVAL,
				 "\"%s\" cannot name a layer; use one word, without white space",
				 name);
	if (scene->layer_count == SCENE_MAX_LAYERS)
		return error_set(
			error, ENOSPC,
			"the display has reached its limit of %d layers; clear one, or use one again",
			SCENE_MAX_LAYERS);
	return 0;
}

static bool outranks(const struct entry *a, const struct entry *b)
{
	if (a->layer->rank != b->layer->rank)
		return a->layer->rank > b->layer->rank;
	if (a->item.set_at != b->item.set_at)
		return a->item.set_at > b->item.set_at;
	return a->stamp > b->stamp;
}

/* Insert @entry by its rank, searching from @below on. Returns the entry that follows it. */
static struct entry *insert_entry(struct scene *scene, struct entry *entry, struct entry *below)
{
	while (below && outranks(below, entry))
		below = TAILQ_NEXT(below, link);
	if (below)
		TAILQ_INSERT_BEFORE(below, entry, link);
	else
		TAILQ_INSERT_TAIL(&scene->entries, entry, link);
	return below;
}

static void set_priority(struct scene *scene, struct scene_layer *layer, unsigned int priority)
{
	struct entry_list moved = TAILQ_HEAD_INITIALIZER(moved);
	struct entry *below;
	struct entry *first;

	layer->listed.priority = priority;
	layer->rank = priority;
	scene_foreach_entry(entry, scene) {
		if (entry->layer == layer) {
			TAILQ_REMOVE(&scene->entries, entry, link);
			TAILQ_INSERT_TAIL(&moved, entry, link);
		}
	}
	below = TAILQ_FIRST(&scene->entries);
	while ((first = TAILQ_FIRST(&moved))) {
		TAILQ_REMOVE(&moved, first, link);
		below = insert_entry(scene, first, below);
	}
}

static struct scene_layer *add_layer(struct scene *scene, const char *name, uint64_t owner)
{
	unsigned int priority = name_compare(name, NOTICE_LAYER) ? MAIN_PRIORITY : NOTICE_PRIORITY;
	struct scene_layer *layer = xcalloc(1, sizeof(*layer));

	memcpy(layer->name, name, strlen(name) + 1);
	layer->listed = (struct layer){ layer->name, owner, true, priority, layer->writer };
	layer->panel = panel_of(scene, owner);
	layer->rank = priority;
	TAILQ_INSERT_TAIL(&scene->layers, layer, link);
	scene->layer_count++;
	return layer;
}

static void touch_layer(struct scene *scene, struct scene_layer *layer, const struct layer *wanted)
{
	const char *writer = wanted->writer ? wanted->writer : "";
	struct scene_layer *below;

	if (strcmp(layer->writer, writer) != 0)
		utf8_printable(layer->writer, sizeof(layer->writer), writer);
	if (wanted->has_priority && wanted->priority != layer->listed.priority)
		set_priority(scene, layer, wanted->priority);

	TAILQ_REMOVE(&scene->layers, layer, link);
	TAILQ_FOREACH(below, &scene->layers, link) {
		if (below->rank <= layer->rank) {
			TAILQ_INSERT_BEFORE(below, layer, link);
			return;
		}
	}
	TAILQ_INSERT_TAIL(&scene->layers, layer, link);
}

/* The layer for an item that is sure to be put on it. */
static struct scene_layer *take_layer(struct scene *scene, const struct layer *wanted, bool expires,
				      struct error *error)
{
	const char *name = layer_name(wanted, expires);
	struct scene_layer *layer = find_layer(scene, name, wanted->owner);

	if (wanted->has_priority && wanted->priority > SCENE_MAX_PRIORITY) {
		error_format(error, EINVAL, "a priority must be 0 to %d, not %u",
			     SCENE_MAX_PRIORITY, wanted->priority);
		return NULL;
	}
	if (!layer && check_new_layer(scene, name, error) < 0)
		return NULL;
	if (!layer)
		layer = add_layer(scene, name, wanted->owner);
	touch_layer(scene, layer, wanted);
	return layer;
}

/* One part may go by several names, and one without a place has nothing but its name. */
static bool sets_same_part(const struct entry *entry, const struct item *item, int place)
{
	if (item->kind == ITEM_RAW || item_part(entry->item.kind) != item_part(item->kind))
		return false;
	if (place >= 0)
		return entry->place == place;
	if (!entry->name || !item->name)
		return entry->name == item->name;
	return !name_compare(entry->name, item->name);
}

/* Remove what @newest replaces on its layer: raw bits, and other names for its part. */
static void displace(struct scene *scene, const struct entry *newest)
{
	struct ram_bits taken = { 0 };

	if (newest->place >= 0)
		taken = entry_footprint(newest, newest->layer->panel);
	scene_foreach_entry(entry, scene) {
		bool is_raw = entry->item.kind == ITEM_RAW && entry->place >= 0;

		if (entry == newest || entry->layer != newest->layer)
			continue;
		if (is_raw ? !entry_yield_bits(entry, &taken) :
			     sets_same_part(entry, &newest->item, newest->place))
			scene_remove(scene, entry);
	}
}

/* The entry that @layer had for that part in the last frame, or else a new one. */
static struct entry *recall_entry(struct scene *scene, const struct scene_layer *layer,
				  const struct item *item, int place)
{
	struct entry *entry;

	TAILQ_FOREACH(entry, &scene->removed, link) {
		if (entry->former_owner == layer->listed.owner &&
		    !name_compare(entry->former_layer, layer->name) &&
		    sets_same_part(entry, item, place)) {
			TAILQ_REMOVE(&scene->removed, entry, link);
			/* The panel or the glyphs may have changed meanwhile. */
			entry_bind(entry, layer->panel, &scene->glyphs);
			return entry;
		}
	}
	return entry_new();
}

static struct entry *put(struct scene *scene, struct scene_layer *layer, const struct item *item,
			 int place)
{
	struct entry *entry;

	TAILQ_FOREACH(entry, &scene->entries, link) {
		if (entry->layer == layer && sets_same_part(entry, item, place))
			break;
	}
	if (entry) {
		TAILQ_REMOVE(&scene->entries, entry, link);
	} else {
		entry = recall_entry(scene, layer, item, place);
		entry->layer = layer;
		layer->entry_count++;
	}
	entry->stamp = ++scene->last_stamp;
	entry_assign(entry, item, place, layer->panel, &scene->glyphs);
	insert_entry(scene, entry, TAILQ_FIRST(&scene->entries));
	displace(scene, entry);
	return entry;
}

int scene_set(struct scene *scene, const struct layer *layer, const struct item *item,
	      uint64_t wall_time, struct text_report *report, struct error *error)
{
	struct scene_layer *target;
	struct entry *entry;
	int place;

	if (item_check(item, error) < 0)
		return -error->code;
	place = item_locate(item, panel_of(scene, layer->owner), error);
	if (place < 0)
		return place;
	target = take_layer(scene, layer, item->expires, error);
	if (!target)
		return -error->code;
	entry = put(scene, target, item, place);
	if (report && entry->layout)
		scene_report(scene, target->panel, entry, wall_time, report);
	return 0;
}

int scene_try(struct scene *scene, const struct panel *panel, const struct item *item,
	      uint64_t wall_time, struct text_report *report, struct error *error)
{
	int place = item_check(item, error) < 0 ? -error->code : item_locate(item, panel, error);
	struct entry *entry;

	if (place < 0)
		return place;
	entry = entry_new();
	entry_assign(entry, item, place, panel, &scene->glyphs);
	if (entry->layout)
		scene_report(scene, panel, entry, wall_time, report);
	entry_free(entry);
	return 0;
}

int scene_restore(struct scene *scene, const struct layer *layer, const struct item *item,
		  struct error *error)
{
	struct scene_layer *target;

	if (item_check(item, error) < 0)
		return -error->code;
	target = take_layer(scene, layer, item->expires, error);
	if (!target)
		return -error->code;
	put(scene, target, item, item_locate(item, target->panel, NULL));
	return 0;
}

uint64_t scene_newest_time(const struct scene *scene, uint64_t wall_time)
{
	const struct entry *entry;

	TAILQ_FOREACH(entry, &scene->entries, link)
		wall_time = MAX(wall_time, entry->item.set_at);
	return wall_time;
}

bool scene_is_outdated(const struct scene *scene, const struct layer *layer,
		       const struct item *item)
{
	const struct scene_layer *target =
		find_layer(scene, layer_name(layer, item->expires), layer->owner);
	int place = item_locate(item, panel_of(scene, layer->owner), NULL);
	const struct entry *entry;

	TAILQ_FOREACH(entry, &scene->entries, link) {
		if (entry->layer == target && sets_same_part(entry, item, place))
			return entry->item.set_at > item->set_at;
	}
	return !layer->owner && scene->cleared_time >= item->set_at;
}

uint64_t scene_cleared_time(const struct scene *scene)
{
	return scene->cleared_time;
}

void scene_restore_cleared_time(struct scene *scene, uint64_t time)
{
	scene->cleared_time = time;
}

static void clear_entry(struct scene *scene, struct entry *entry, uint64_t owner)
{
	if (!owner)
		scene->cleared_time = MAX(scene->cleared_time, entry->item.set_at);
	scene_remove(scene, entry);
}

static void remove_entries(struct scene *scene, const struct scene_layer *layer)
{
	uint64_t owner = layer->listed.owner;
	size_t left = layer->entry_count;

	scene_foreach_entry(entry, scene) {
		if (left && entry->layer == layer) {
			left--;
			clear_entry(scene, entry, owner);
		}
	}
}

void scene_set_idle(struct scene *scene, const struct item *item)
{
	if (item)
		put(scene, &scene->idle, item, item_locate(item, scene->panel, NULL));
	else
		remove_entries(scene, &scene->idle);
}

void scene_clear_layer(struct scene *scene, const struct layer *layer)
{
	const struct scene_layer *found = find_layer(scene, layer_name(layer, false), layer->owner);

	if (found)
		remove_entries(scene, found);
}

int scene_clear_item(struct scene *scene, const struct layer *layer, enum item_kind kind,
		     const char *name, struct error *error)
{
	const struct item item = { .kind = kind, .name = name };
	const char *wanted = layer_name(layer, false);
	const struct panel *panel = panel_of(scene, layer->owner);
	int place = item_locate(&item, panel, NULL);
	bool found = false;

	scene_foreach_entry(entry, scene) {
		if (sets_same_part(entry, &item, place) &&
		    entry->layer == find_layer(scene, wanted, layer->owner)) {
			clear_entry(scene, entry, layer->owner);
			found = true;
		}
	}
	return found || place >= 0 ? 0 : item_locate(&item, panel, error);
}

bool scene_drop_owner(struct scene *scene, uint64_t owner)
{
	size_t before = scene->layer_count;

	scene_foreach_entry(entry, scene) {
		if (entry->layer != &scene->idle && entry->layer->listed.owner == owner)
			clear_entry(scene, entry, owner);
	}
	return scene->layer_count < before;
}

int scene_set_glyph(struct scene *scene, const struct glyph *glyph, struct error *error)
{
	int ret = glyph_table_set(&scene->glyphs, glyph, error);

	if (ret < 0)
		return ret;
	bind_entries(scene);
	return 0;
}

const struct glyph_table *scene_glyphs(const struct scene *scene)
{
	return &scene->glyphs;
}

const struct layer *scene_next_layer(const struct scene *scene, const struct layer *previous)
{
	const struct scene_layer *layer = TAILQ_FIRST(&scene->layers);

	if (previous)
		layer = TAILQ_NEXT(container_of(previous, struct scene_layer, listed), link);
	return layer ? &layer->listed : NULL;
}

const struct item *scene_next_item(const struct scene *scene, const struct layer *layer,
				   const struct item *previous)
{
	const struct entry *entry = TAILQ_LAST(&scene->entries, entry_list);

	if (previous)
		entry = TAILQ_PREV(container_of(previous, struct entry, item), entry_list, link);
	for (; entry; entry = TAILQ_PREV(entry, entry_list, link)) {
		if (layer ? &entry->layer->listed == layer : entry->layer != &scene->idle)
			return &entry->item;
	}
	return NULL;
}

const struct layer *scene_item_layer(const struct item *listed)
{
	return &container_of(listed, struct entry, item)->layer->listed;
}
