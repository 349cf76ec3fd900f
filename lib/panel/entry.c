/* SPDX-License-Identifier: MIT */
#include "panel/entry.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/alloc.h"
#include "base/clock.h"

#define MIN_SPEED 0.1
#define MAX_SPEED 100
#define DEFAULT_CLOCK_FORMAT "%H:%M"

/* Any whole minute will do for trying a format. */
#define SAMPLE_TIME (1800000000 * SECOND)

struct raw_area {
	const char *name;
	size_t start;
	size_t size;
	size_t unit; /* bytes from one address to the next */
};

enum panel_part item_part(enum item_kind kind)
{
	static const enum panel_part parts[] = {
		[ITEM_TEXT] = PART_FIELD, [ITEM_CLOCK] = PART_FIELD, [ITEM_ICON] = PART_ICON,
		[ITEM_BAR] = PART_BAR,	  [ITEM_LED] = PART_LED,     [ITEM_RAW] = PART_COUNT,
	};

	return parts[kind];
}

static const char *item_text(const struct item *item)
{
	if (item->text)
		return item->text;
	return item->kind == ITEM_CLOCK ? DEFAULT_CLOCK_FORMAT : "";
}

/* Returns the length; 0 also if the result is too long. */
static size_t spell_time(const char *format, uint64_t wall_time, char out[SCENE_MAX_TEXT + 1])
{
	time_t seconds = wall_time / SECOND;
	struct tm local;
	size_t length = 0;

	/* Unlike printf(), strftime() is safe with a user's format: it takes no further arguments.
	 */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	if (localtime_r(&seconds, &local))
		length = strftime(out, SCENE_MAX_TEXT + 1, format, &local);
#pragma GCC diagnostic pop
	out[length] = '\0';
	return length;
}

/* Trying the format finds the seconds in %c, %r, %X and their like too, in any locale. */
static uint64_t clock_tick(const char *format)
{
	char first[SCENE_MAX_TEXT + 1];
	char second[SCENE_MAX_TEXT + 1];

	spell_time(format, SAMPLE_TIME, first);
	spell_time(format, SAMPLE_TIME + SECOND, second);
	return strcmp(first, second) != 0 ? SECOND : 60 * SECOND;
}

static int check_text(const struct item *item, struct error *error)
{
	const char *text = item_text(item);
	char spelled[SCENE_MAX_TEXT + 1];

	if (strlen(text) > SCENE_MAX_TEXT)
		return error_set(error, ENOSPC,
				 "the text has %zu bytes and the limit is %d; shorten it",
				 strlen(text), SCENE_MAX_TEXT);
	if (item->speed != 0 && !(item->speed >= MIN_SPEED && item->speed <= MAX_SPEED))
		return error_set(error, EINVAL, "the speed must be %g to %d cells a second, not %g",
				 MIN_SPEED, MAX_SPEED, item->speed);
	if (item->kind == ITEM_CLOCK && !spell_time(text, SAMPLE_TIME, spelled))
		return error_set(
			error, EINVAL,
			"the clock format \"%.64s\" gives no text, or more than %d bytes; try \"%s\"",
			text, SCENE_MAX_TEXT, DEFAULT_CLOCK_FORMAT);
	return 0;
}

int item_check(const struct item *item, struct error *error)
{
	if (item_part(item->kind) == PART_FIELD)
		return check_text(item, error);
	if (item->kind == ITEM_BAR && !(item->percent >= 0 && item->percent <= 100))
		return error_set(error, EINVAL, "a bar takes 0 to 100 percent, not %g",
				 item->percent);
	if (item->kind == ITEM_RAW && (!item->length || item->length > FRAME_RAM_SIZE))
		return error_set(
			error, EINVAL,
			"a raw write takes at least one byte and no more than the RAM holds, not %zu",
			item->length);
	return 0;
}

static struct raw_area raw_area(const struct scan_mode *mode, enum raw_ram ram)
{
	if (mode->chip->family != FAMILY_PT6302)
		return (struct raw_area){ "RAM", 0, scan_mode_ram_size(mode), 1 };
	if (ram == RAW_RAM_CGRAM)
		return (struct raw_area){ "CGRAM", PT6302_CGRAM, PT6302_ADRAM - PT6302_CGRAM,
					  PT6302_COLUMNS };
	if (ram == RAW_RAM_ADRAM)
		return (struct raw_area){ "ADRAM", PT6302_ADRAM, PT6302_DIGITS, 1 };
	return (struct raw_area){ "DCRAM", PT6302_DCRAM, PT6302_DIGITS, 1 };
}

static int locate_raw(const struct item *item, const struct scan_mode *mode, struct error *error)
{
	struct raw_area area = raw_area(mode, item->ram);
	size_t last = area.size / area.unit - 1;
	size_t room;

	if (mode->chip->family != FAMILY_PT6302 && item->ram != RAW_RAM_DEFAULT)
		return error_set(error, EOPNOTSUPP, "the %s has only one RAM; leave out \"ram\"",
				 mode->chip->name);
	if (item->address > last)
		return error_set(error, EINVAL,
				 "address 0x%02x is outside the %s's %s; use 0x00 to 0x%02zx",
				 item->address, mode->chip->name, area.name, last);
	room = area.size - item->address * area.unit;
	if (item->length > room)
		return error_set(
			error, EINVAL,
			"%zu bytes from address 0x%02x run past the end of the %s's %s; send at most %zu",
			item->length, item->address, mode->chip->name, area.name, room);
	return area.start + item->address * area.unit;
}

int item_locate(const struct item *item, const struct panel *panel, struct error *error)
{
	struct error unread;

	if (item->kind == ITEM_RAW)
		return locate_raw(item, &panel->mode, error ? error : &unread);
	return panel_find(panel, item_part(item->kind), item->name, error);
}

struct entry *entry_new(void)
{
	return xcalloc(1, sizeof(struct entry));
}

static void drop_layout(struct entry *entry)
{
	layout_free(entry->layout);
	entry->layout = NULL;
	free(entry->contents);
	entry->contents = NULL;
}

void entry_free(struct entry *entry)
{
	if (!entry)
		return;
	drop_layout(entry);
	buffer_release(&entry->spelled);
	buffer_release(&entry->text);
	free(entry->name);
	free(entry);
}

static void buffer_replace(struct buffer *buffer, const char *text)
{
	buffer_truncate(buffer, 0);
	buffer_append(buffer, text, strlen(text));
}

static void lay_out(struct entry *entry, const struct panel *panel,
		    const struct glyph_table *glyphs)
{
	const struct panel_field *field;

	if (entry->place < 0 || item_part(entry->item.kind) != PART_FIELD)
		return;
	field = &panel->fields[entry->place];
	if (!entry->layout) {
		entry->layout = layout_new(field->shapes, field->width, glyphs);
		entry->contents = xcalloc(field->width, sizeof(*entry->contents));
	}
	entry->text_is_pending = entry->item.kind == ITEM_TEXT;
	if (entry->item.kind == ITEM_CLOCK) {
		layout_set_text(entry->layout, "", 0);
		buffer_truncate(&entry->spelled, 0);
		entry->tick = clock_tick(entry->item.text);
	}
}

static bool moves_alike(const struct entry *entry, const struct item *item)
{
	const struct item *old = &entry->item;

	return old->kind == item->kind && old->scroll == item->scroll &&
	       old->speed == item->speed && old->spin == item->spin &&
	       !strcmp(buffer_text(&entry->text), item_text(item));
}

static void copy_name(struct entry *entry, const char *name)
{
	if (name && entry->name && !strcmp(name, entry->name))
		return;
	free(entry->name);
	entry->name = name ? xstrdup(name) : NULL;
}

static void copy_raw(struct entry *entry, const struct item *item)
{
	memcpy(entry->data, item->data, item->length);
	if (item->mask)
		memcpy(entry->mask, item->mask, item->length);
	else
		memset(entry->mask, 0xff, item->length);
}

void entry_assign(struct entry *entry, const struct item *item, int place,
		  const struct panel *panel, const struct glyph_table *glyphs)
{
	bool carries_on = moves_alike(entry, item);

	if (!carries_on) {
		buffer_replace(&entry->text, item_text(item));
		entry->played = 0;
		entry->playing = false;
	}
	copy_name(entry, item->name);
	if (item->kind == ITEM_RAW)
		copy_raw(entry, item);

	entry->place = place;
	entry->item = *item;
	entry->item.name = entry->name;
	entry->item.text = buffer_text(&entry->text);
	entry->item.data = entry->data;
	entry->item.mask = entry->mask;
	if (!carries_on || !entry->layout)
		lay_out(entry, panel, glyphs);
}

void entry_bind(struct entry *entry, const struct panel *panel, const struct glyph_table *glyphs)
{
	drop_layout(entry);
	entry->place = item_locate(&entry->item, panel, NULL);
	lay_out(entry, panel, glyphs);
}

void entry_read_text(struct entry *entry)
{
	if (entry->text_is_pending)
		layout_set_text(entry->layout, entry->item.text, entry->text.length);
	entry->text_is_pending = false;
}

void entry_read_clock(struct entry *entry, uint64_t wall_time)
{
	char spelled[SCENE_MAX_TEXT + 1];
	size_t length = spell_time(entry->item.text, wall_time, spelled);

	if (!strcmp(spelled, buffer_text(&entry->spelled)))
		return;
	buffer_replace(&entry->spelled, spelled);
	layout_set_text(entry->layout, spelled, length);
}

struct ram_bits entry_footprint(const struct entry *entry, const struct panel *panel)
{
	struct ram_bits footprint = { 0 };

	switch (entry->item.kind) {
	case ITEM_TEXT:
	case ITEM_CLOCK:
		return panel->fields[entry->place].footprint;
	case ITEM_ICON:
		return panel->icons[entry->place].footprint;
	case ITEM_BAR:
		return panel->bars[entry->place].footprint;
	case ITEM_RAW:
		memcpy(&footprint.bytes[entry->place], entry->mask, entry->item.length);
		break;
	case ITEM_LED:
		break;
	}
	return footprint;
}

bool entry_yield_bits(struct entry *entry, const struct ram_bits *taken)
{
	uint8_t left = 0;

	for (size_t i = 0; i < entry->item.length; i++) {
		entry->mask[i] &= ~taken->bytes[entry->place + i];
		left |= entry->mask[i];
	}
	return left;
}
