/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/chart/writer.h"

#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "config/panel_file.h"
#include "vfdctl/map/chart/toml_text.h"
#include "vfdctl/map/chart/writer_field.h"

static void write_icon(struct buffer *out, const struct chart *chart, const char *name)
{
	struct bits bits = { 0 };

	bit_foreach(bit) {
		if (part_has_name(&chart->parts[bit], IS_ICON, name))
			bits_add(&bits, bit);
	}
	toml_text_bits(out, &chart->mode, &bits, NO_GRID);
}

/* Returns false if no bit belongs to that step alone. */
static bool find_step(const struct chart *chart, const char *name, int step, struct bits *bits)
{
	bool found = false;

	bit_foreach(bit) {
		const struct part *part = &chart->parts[bit];

		if ((part->step == step || part->step == EVERY_STEP) &&
		    part_has_name(part, IS_STEP, name)) {
			bits_add(bits, bit);
			found |= part->step == step;
		}
	}
	return found;
}

static void write_bar(struct buffer *out, const struct chart *chart, const char *name)
{
	int most_steps = chart_count(chart, IS_STEP);

	buffer_printf(out, "[");
	for (int step = 0; step < most_steps; step++) {
		struct buffer item = { 0 };
		struct bits bits = { 0 };

		if (!find_step(chart, name, step, &bits))
			continue;
		toml_text_bits(&item, &chart->mode, &bits, NO_GRID);
		toml_text_list_item(out, item.data);
		buffer_release(&item);
	}
	buffer_printf(out, "\n]");
}

static void write_named(struct buffer *out, const struct chart *chart, enum part_kind kind)
{
	struct name_set *set = xcalloc(1, sizeof(*set));

	chart_collect_names(chart, kind, set);
	for (int i = 0; i < set->count; i++) {
		toml_text_key(out, set->names[i]);
		buffer_printf(out, " = ");
		(kind == IS_ICON ? write_icon : write_bar)(out, chart, set->names[i]);
		buffer_printf(out, "\n");
	}
	free(set);
}

static void write_icons(struct buffer *out, const struct chart *chart)
{
	write_named(out, chart, IS_ICON);
}

static void write_bars(struct buffer *out, const struct chart *chart)
{
	write_named(out, chart, IS_STEP);
}

static void write_keys(struct buffer *out, const struct chart *chart)
{
	for (const struct chart_key *key = chart->keys; key < chart->keys + chart->key_count;
	     key++) {
		toml_text_key(out, key->name);
		if (strncmp(key->at, "AN", 2) == 0)
			buffer_printf(out, " = { at = \"%s\", value = %d }\n", key->at,
				      key->number);
		else if (key->number)
			buffer_printf(out, " = { at = \"%s\", invert = true }\n", key->at);
		else
			buffer_printf(out, " = \"%s\"\n", key->at);
	}
}

static void write_leds(struct buffer *out, const struct chart *chart)
{
	for (int output = 0; output < CHIP_MAX_OUTPUTS; output++) {
		const struct chart_led *led = &chart->leds[output];
		const char *at, *quote;

		if (!led->name[0])
			continue;
		at = chart->mode.chip->output_names[output];
		quote = *at == 'P' ? "\"" : "";
		toml_text_key(out, led->name);
		buffer_printf(out, " = %s%s%s%s%s\n", led->invert ? "{ at = " : "", quote, at,
			      quote, led->invert ? ", invert = true }" : "");
	}
}

static const struct section {
	const char *name;
	const char *comment;
	void (*write)(struct buffer *out, const struct chart *chart);
} sections[] = {
	{ "icons", "vfdctl icon NAME on", write_icons },
	{ "bars", "vfdctl bar NAME 50, or vfdctl bar NAME spin", write_bars },
	{ "keys", "vfdctl keys", write_keys },
	{ "leds", "vfdctl led NAME on", write_leds },
};

static void write_head(struct buffer *out, const struct chart *chart)
{
	const struct scan_mode *mode = &chart->mode;

	buffer_printf(out, "# Made with vfdctl map; vfdd-panel(5) describes the format.\n"
			   "# \"G3.S9\" is grid 3, segment 9. Both count from 1.\n");
	buffer_printf(out, "chip = \"%s\"\ngrids = %u\n", mode->chip->name, mode->grids);
	if (mode->chip->has_start_pin)
		buffer_printf(out, "segments = %u\n", mode->segments);
	if (mode->rom)
		buffer_printf(out, "rom = \"%03u\"\n", mode->rom);
	for (int i = 0; i < chart->field_count; i++)
		writer_field(out, chart, &chart->fields[i]);
}

struct panel *writer_write(const struct chart *chart, struct buffer *text, const char *path,
			   struct error *error)
{
	bool is_new = !text->length;
	int status = 0;

	if (is_new)
		write_head(text, chart);
	for (size_t i = 0; i < ARRAY_SIZE(sections) && status == 0; i++) {
		struct buffer lines = { 0 };

		sections[i].write(&lines, chart);
		if (lines.length && is_new)
			buffer_printf(text, "\n[%s]  # %s\n%s", sections[i].name,
				      sections[i].comment, lines.data);
		else if (lines.length)
			status = toml_text_add(text, path, sections[i].name, lines.data, error);
		buffer_release(&lines);
	}
	return status < 0 ? NULL : panel_parse(text->data, text->length, path, NULL, error);
}
