/* SPDX-License-Identifier: MIT */
#include "state_json.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "item_json.h"
#include "log.h"

/* One display's entry, taken apart. */
struct saved_display {
	int brightness, level, on;
	json_t *glyphs, *items;
};

static json_t *items_to_json(const struct scene *scene)
{
	json_t *items = json_array();
	uint64_t now = time_now();

	for (const struct item *item = NULL; (item = scene_next_item(scene, NULL, item));) {
		const struct layer *layer = scene_item_layer(item);

		if (!layer->owner)
			json_array_append_new(items,
					      json_pack("{ss ss so}", "method",
							item_kind_names[item->kind], "writer",
							layer->writer ? layer->writer : "",
							"params", item_to_json(item, now)));
	}
	return items;
}

static json_t *display_to_json(const struct display *display)
{
	const struct glyph_table *table = scene_glyphs(display->scene);
	json_t *glyphs = json_array();

	for (size_t i = 0; i < table->count; i++)
		json_array_append_new(glyphs, glyph_to_json(&table->glyphs[i]));
	return json_pack("{si si sb so so}", "brightness", display->settings->brightness, "level",
			 display->level, "on", display->on, "glyphs", glyphs, "items",
			 items_to_json(display->scene));
}

static json_t *supply_to_json(const struct wiring *wiring)
{
	json_t *pins = json_array();

	for (const struct pin *pin = wiring->pins; pin < wiring->pins + PIN_COUNT; pin++)
		json_array_append_new(pins, json_pack("{sb sb si ss}", "wired", pin->wired,
						      "invert", pin->invert, "offset", pin->offset,
						      "name", pin->name));
	return json_pack("{ss sb sb si so}", "gpiochip", wiring->gpiochip, "spi",
			 wiring->bus == BUS_SPI, "tied", wiring->tied, "delay_ms",
			 (int)(wiring->enable_delay / MS), "pins", pins);
}

json_t *state_supplies_to_json(const struct displays *displays)
{
	json_t *supplies = json_array();
	const struct device *device;

	LIST_FOREACH(device, &displays->host.closing.devices, entry)
		json_array_append_new(supplies, supply_to_json(link_wiring(device->link)));
	for (size_t i = 0; i < displays->count; i++) {
		const struct wiring *wiring = &displays->all[i]->settings->wiring;

		if (wiring_has_supplies(wiring))
			json_array_append_new(supplies, supply_to_json(wiring));
	}
	return supplies;
}

json_t *state_to_json(const struct displays *displays)
{
	json_t *by_name = json_object();

	for (size_t i = 0; i < displays->count; i++)
		json_object_set_new(by_name, displays->all[i]->settings->name,
				    display_to_json(displays->all[i]));
	return json_pack("{si sI so so}", "format", STATE_FORMAT, "saved_ms",
			 (json_int_t)(clock_wall_time() / MS), "displays", by_name, "supplies",
			 state_supplies_to_json(displays));
}

static bool read_pin(json_t *json, struct pin *pin)
{
	int wired, invert, offset;
	const char *name;

	if (json_unpack(json, "{sb sb si ss}", "wired", &wired, "invert", &invert, "offset",
			&offset, "name", &name) < 0 ||
	    offset < 0)
		return false;
	*pin = (struct pin){ .wired = wired, .invert = invert, .offset = offset };
	gpio_copy_name(pin->name, name);
	return true;
}

bool state_supply(json_t *state, size_t index, struct wiring *wiring)
{
	json_t *supply = json_array_get(json_object_get(state, "supplies"), index);
	const char *gpiochip;
	int spi, tied, delay;
	json_t *pins;

	if (json_unpack(supply, "{ss sb sb si so}", "gpiochip", &gpiochip, "spi", &spi, "tied",
			&tied, "delay_ms", &delay, "pins", &pins) < 0 ||
	    delay < 0)
		return false;
	*wiring = (struct wiring){
		.bus = spi ? BUS_SPI : BUS_GPIO,
		.tied = tied,
		.enable_delay = delay * MS,
	};
	snprintf(wiring->gpiochip, sizeof(wiring->gpiochip), "%s", gpiochip);
	for (enum pin_role role = 0; role < PIN_COUNT; role++)
		if (!read_pin(json_array_get(pins, role), &wiring->pins[role]))
			return false;
	return true;
}

static int read_display(json_t *json, struct saved_display *saved, struct error *error)
{
	if (json_unpack(json, "{si si sb so so}", "brightness", &saved->brightness, "level",
			&saved->level, "on", &saved->on, "glyphs", &saved->glyphs, "items",
			&saved->items) < 0 ||
	    saved->level < 0 || saved->level > FRAME_MAX_LEVEL || !json_is_array(saved->glyphs) ||
	    !json_is_array(saved->items))
		return error_set(error, EINVAL, "a display's entry is incomplete");
	return 0;
}

static int read_glyph(json_t *params, struct glyph *glyph, struct error *error)
{
	const struct param *const tables[] = { glyph_params, NULL };
	int r = params_check(tables, params, error);

	return r < 0 ? r : glyph_from_json(glyph, params, error);
}

static int read_item(json_t *json, struct placement *placement, struct error *error)
{
	const char *method = param_string(json, "method");
	json_t *params = json_object_get(json, "params");
	int kind = method ? choice_index(item_kind_names, method) : -1;

	if (kind < 0)
		return error_set(error, EINVAL, "an item is of no known kind");

	const struct param *const tables[] = { item_params[kind], layer_params, NULL };
	int r = params_check(tables, params, error);

	if (r == 0)
		r = placement_from_json(placement, kind, params, time_now(), error);
	placement->layer.writer = param_string(json, "writer");
	return r;
}

static int check_display(json_t *json, struct error *error)
{
	struct saved_display saved;
	struct placement placement;
	struct glyph glyph;
	int r = read_display(json, &saved, error);

	for (size_t i = 0; r == 0 && i < json_array_size(saved.glyphs); i++)
		r = read_glyph(json_array_get(saved.glyphs, i), &glyph, error);
	for (size_t i = 0; r == 0 && i < json_array_size(saved.items); i++)
		r = read_item(json_array_get(saved.items, i), &placement, error);
	return r;
}

int state_check(json_t *state, struct error *error)
{
	json_t *displays = json_object_get(state, "displays");
	json_int_t format = json_integer_value(json_object_get(state, "format"));
	struct wiring wiring;
	const char *name;
	json_t *display;

	if (format > STATE_FORMAT)
		return error_set(error, EINVAL, "it has format %lld, from a later vfdd", format);
	if (format != STATE_FORMAT || !json_is_object(displays))
		return error_set(error, EINVAL, "it is not a state file");
	json_object_foreach(displays, name, display)
		if (check_display(display, error) < 0)
			return -EINVAL;
	for (size_t i = 0; i < json_array_size(json_object_get(state, "supplies")); i++)
		if (!state_supply(state, i, &wiring))
			return error_set(error, EINVAL, "a supply's entry is incomplete");
	return 0;
}

/* A Pi has no clock of its own, so a time that went backwards counts as none. */
static uint64_t time_since_saving(const json_t *state)
{
	json_int_t saved = json_integer_value(json_object_get(state, "saved_ms"));
	json_int_t now = (json_int_t)(clock_wall_time() / MS);

	return saved > 0 && now > saved ? (now - saved) * MS : 0;
}

static int restore_item(struct scene *scene, json_t *json, uint64_t age, struct error *error)
{
	struct placement placement = { 0 };
	struct item *item = &placement.item;
	int r = read_item(json, &placement, error);

	if (r < 0 || (item->expires && item->expires <= time_now() + age))
		return r;
	if (item->expires)
		item->expires -= age;
	return scene_restore(scene, &placement.layer, item, error);
}

static void restore_display(struct display *display, json_t *json, uint64_t age)
{
	const char *name = display->settings->name;
	struct saved_display saved;
	struct error error;
	struct glyph glyph;

	if (read_display(json, &saved, &error) < 0)
		return;
	/* Whoever edits the brightness and restarts expects to see it. */
	if (saved.brightness == (int)display->settings->brightness)
		display->level = saved.level;
	display->on = saved.on;
	for (size_t i = 0; i < json_array_size(saved.glyphs); i++)
		if (read_glyph(json_array_get(saved.glyphs, i), &glyph, &error) < 0 ||
		    scene_set_glyph(display->scene, &glyph, &error) < 0)
			log_warning("%s: a saved glyph is left out: %s", name, error.text);
	for (size_t i = 0; i < json_array_size(saved.items); i++)
		if (restore_item(display->scene, json_array_get(saved.items, i), age, &error) < 0)
			log_warning("%s: a saved item is left out: %s", name, error.text);
	display_touch(display);
}

void state_restore(json_t *state, struct displays *displays)
{
	const char *name;
	json_t *json;

	json_object_foreach(json_object_get(state, "displays"), name, json) {
		struct display *display = displays_find(displays, name, NULL);

		if (display)
			restore_display(display, json, time_since_saving(state));
	}
}
