/* SPDX-License-Identifier: MIT */
#include "scene/entry.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <wchar.h>

#include "base/alloc.h"
#include "base/clock.h"

#define MIN_SPEED 0.1
#define MAX_SPEED 100
#define DEFAULT_SPEED 4
#define SCROLL_PAUSE SECOND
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

static void widen(const char *text, wchar_t out[SCENE_MAX_TEXT + 1])
{
	size_t count = 0;

	for (size_t left = strlen(text); left && count < SCENE_MAX_TEXT; count++) {
		uint32_t character;
		size_t length = utf8_decode(text, left, &character);

		out[count] = length ? (wchar_t)character : L'?';
		text += MAX(length, 1);
		left -= MAX(length, 1);
	}
	out[count] = L'\0';
}

/* strftime() would give names in the locale's own encoding; wide characters are always Unicode. */
static size_t spell_in_locale(const char *format, const struct tm *local,
			      char out[SCENE_MAX_TEXT + 1])
{
	wchar_t wide_format[SCENE_MAX_TEXT + 1];
	wchar_t wide[SCENE_MAX_TEXT + 1];
	size_t count, length = 0;

	widen(format, wide_format);
	count = wcsftime(wide, ARRAY_SIZE(wide), wide_format, local);
	for (size_t i = 0; i < count; i++) {
		char bytes[UTF8_MAX];
		size_t size = utf8_encode(wide[i], bytes);

		if (length + size > SCENE_MAX_TEXT)
			return 0;
		memcpy(out + length, bytes, size);
		length += size;
	}
	return length;
}

/* Returns the length of the UTF-8; 0 also if that is too long. */
static size_t spell_time(const char *format, uint64_t wall_time, char out[SCENE_MAX_TEXT + 1])
{
	time_t seconds = wall_time / SECOND;
	struct tm local = { 0 };
	size_t length;

	localtime_r(&seconds, &local);
	length = spell_in_locale(format, &local, out);
	/* Many locales have no word for %p. A format that works in C must not be refused in those.
	 */
	if (!length) {
		locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
		locale_t own = uselocale(plain);

		length = spell_in_locale(format, &local, out);
		uselocale(own);
		freelocale(plain);
	}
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
	if (!chip_has_rom(mode->chip))
		return (struct raw_area){ "RAM", 0, scan_mode_ram_size(mode), 1 };
	if (ram == RAW_RAM_CGRAM)
		return (struct raw_area){ "CGRAM", FRAME_CGRAM, FRAME_ADRAM - FRAME_CGRAM,
					  CGRAM_COLUMNS };
	if (ram == RAW_RAM_ADRAM)
		return (struct raw_area){ "ADRAM", FRAME_ADRAM, FRAME_DIGITS, 1 };
	return (struct raw_area){ "DCRAM", FRAME_DCRAM, FRAME_DIGITS, 1 };
}

static int locate_raw(const struct item *item, const struct scan_mode *mode, struct error *error)
{
	struct raw_area area = raw_area(mode, item->ram);
	size_t last = area.size / area.unit - 1;
	size_t room;

	if (!chip_has_rom(mode->chip) && item->ram != RAW_RAM_DEFAULT)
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
	struct entry *entry = xcalloc(1, sizeof(*entry));

	entry->position_since = NEVER;
	return entry;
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
		entry->layout_is_new = true;
	}
	entry->text_is_pending = entry->item.kind == ITEM_TEXT;
	if (entry->item.kind == ITEM_CLOCK)
		entry->tick = clock_tick(entry->item.text);
}

static void rewind_text(struct entry *entry)
{
	entry->position = 0;
	entry->position_since = NEVER;
}

static bool moves_alike(const struct entry *entry, const struct item *item)
{
	const struct item *old = &entry->item;

	return old->kind == item->kind && old->scroll == item->scroll &&
	       old->speed == item->speed && old->spin == item->spin;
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
	bool same_text = !strcmp(buffer_text(&entry->text), item_text(item));

	if (!same_text)
		buffer_replace(&entry->text, item_text(item));
	if (!carries_on) {
		rewind_text(entry);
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
	if (!carries_on || !same_text || !entry->layout)
		lay_out(entry, panel, glyphs);
}

void entry_bind(struct entry *entry, const struct panel *panel, const struct glyph_table *glyphs)
{
	drop_layout(entry);
	entry->place = item_locate(&entry->item, panel, NULL);
	lay_out(entry, panel, glyphs);
}

static void change_text(struct entry *entry, const char *text)
{
	if (entry->layout_is_new)
		layout_set_text(entry->layout, buffer_text(&entry->spelled), entry->spelled.length);
	entry->layout_is_new = false;
	if (!strcmp(text, buffer_text(&entry->spelled)))
		return;
	buffer_replace(&entry->spelled, text);
	if (!layout_change_text(entry->layout, text, entry->spelled.length, entry->item.scroll,
				&entry->position))
		rewind_text(entry);
}

void entry_read_text(struct entry *entry)
{
	if (entry->text_is_pending)
		change_text(entry, entry->item.text);
	entry->text_is_pending = false;
}

void entry_read_clock(struct entry *entry, uint64_t wall_time)
{
	char spelled[SCENE_MAX_TEXT + 1];

	spell_time(entry->item.text, wall_time, spelled);
	change_text(entry, spelled);
}

/* A marquee has one leg and a bounce has two. Each begins with a pause. */
uint64_t entry_scroll(struct entry *entry)
{
	const struct item *item = &entry->item;
	size_t positions = layout_positions(entry->layout, item->scroll);
	size_t legs = item->scroll == TEXT_SCROLL_BOUNCE ? 2 : 1;
	uint64_t step =
		(uint64_t)((double)SECOND / (item->speed != 0 ? item->speed : DEFAULT_SPEED));
	uint64_t pause = MAX(step, SCROLL_PAUSE);
	uint64_t time;

	if (positions <= 1) {
		rewind_text(entry);
		return NEVER;
	}
	time = entry->played - MIN(entry->position_since, entry->played);
	time %= legs * pause + (positions - legs) * step;
	for (;; entry->position++) {
		uint64_t stay = entry->position % (positions / legs) ? step : pause;

		if (time < stay) {
			entry->position %= positions;
			entry->position_since = entry->played - time;
			return stay - time;
		}
		time -= stay;
	}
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
