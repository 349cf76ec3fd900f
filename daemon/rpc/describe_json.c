/* SPDX-License-Identifier: MIT */
#include "rpc/describe_json.h"

json_t *mode_to_json(const struct scan_mode *mode)
{
	json_t *object = json_pack(
		"{si si si si}", "grids", mode->grids, "segments", mode->segments, "bytes_per_grid",
		(int)scan_mode_bytes_per_grid(mode), "ram_size", (int)scan_mode_ram_size(mode));

	if (mode->rom)
		json_object_set_new(object, "rom", json_sprintf("%03u", mode->rom));
	return object;
}

static json_t *modes_to_json(const struct chip *chip)
{
	json_t *modes = json_array();

	for (const struct chip_mode *row = chip->modes; row < chip->modes + chip->mode_count; row++)
		json_array_append_new(modes,
				      json_pack("{si si sI}", "grids", row->grids, "segments",
						__builtin_popcountll(row->segments), "segment_mask",
						(json_int_t)row->segments));
	return modes;
}

static json_t *outputs_to_json(const struct scan_mode *mode)
{
	json_t *names = json_array();

	for (unsigned int i = 0; i < mode->chip->output_count; i++)
		if (scan_mode_outputs(mode) & BIT(i))
			json_array_append_new(names, json_string(mode->chip->output_names[i]));
	return names;
}

static json_t *matrix_to_json(const struct chip *chip)
{
	char position[KEY_POSITION_SIZE];
	json_t *positions = json_array();

	for (unsigned int key = 0; key < KEY_MATRIX_SIZE; key++)
		if (chip_has_key(chip, key))
			json_array_append_new(positions,
					      json_string(chip_key_position(key, position)));
	return positions;
}

static json_t *panel_to_json(const struct panel *panel)
{
	json_t *fields = json_array(), *icons = json_array();
	json_t *bars = json_array(), *leds = json_array(), *keys = json_array();

	for (size_t i = 0; i < panel->field_count; i++)
		json_array_append_new(fields, json_pack("{ss si}", "name", panel->fields[i].name,
							"cells", (int)panel->fields[i].width));
	for (size_t i = 0; i < panel->icon_count; i++)
		json_array_append_new(icons, json_string(panel->icons[i].name));
	for (size_t i = 0; i < panel->bar_count; i++)
		json_array_append_new(bars, json_pack("{ss si}", "name", panel->bars[i].name,
						      "steps", (int)panel->bars[i].step_count));
	for (size_t i = 0; i < panel->led_count; i++)
		json_array_append_new(leds, json_string(panel->leds[i].name));
	for (size_t i = 0; i < panel->key_count; i++)
		json_array_append_new(keys, json_pack("{ss ss}", "name", panel->keys[i].name, "at",
						      panel->keys[i].at));
	return json_pack("{ss so so so so so}", "name", panel->name, "fields", fields, "icons",
			 icons, "bars", bars, "leds", leds, "keys", keys);
}

json_t *describe_to_json(const struct display *display, const struct panel *panel)
{
	const struct display_settings *settings = display->settings;
	const struct chip *chip = panel->mode.chip;
	json_t *object = json_pack(
		"{ss ss ss sb sb si si}", "display", settings->name, "chip", chip->name, "family",
		chip_family_name(chip), "simulated", settings->wiring.bus == BUS_SIM, "readable",
		settings->wiring.readable, "switches", chip->switch_count, "adc", chip->adc_count);

	json_object_update_new(object, mode_to_json(&panel->mode));
	json_object_set_new(object, "modes", modes_to_json(chip));
	json_object_set_new(object, "outputs", outputs_to_json(&panel->mode));
	json_object_set_new(object, "matrix", matrix_to_json(chip));
	json_object_set_new(object, "panel", panel_to_json(panel));
	return object;
}
