/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/clock.h"
#include "scene/canvas.h"
#include "scene/scene_private.h"

#define BLINK_PHASE (500 * MS)
#define SPIN_STEP (125 * MS)

struct composer {
	struct scene *scene;
	struct canvas canvas;
	uint64_t next_change;
	uint64_t now;
	uint64_t wall_time;
	unsigned int lit_leds;
	bool blinking;
	uint64_t next_led_change;
};

/* Set `wins` on the entries that would be on show on @panel. */
static void choose_winners(struct scene *scene, const struct panel *panel)
{
	bool *decided[PART_COUNT] = { [PART_FIELD] = scene->decided };
	struct entry *entry;

	decided[PART_ICON] = decided[PART_FIELD] + panel->field_count;
	decided[PART_BAR] = decided[PART_ICON] + panel->icon_count;
	decided[PART_LED] = decided[PART_BAR] + panel->bar_count;
	memset(scene->decided, 0, decided[PART_LED] + panel->led_count - scene->decided);

	TAILQ_FOREACH(entry, &scene->entries, link) {
		entry->wins = entry->place >= 0 && entry->layer->panel == panel;
		if (entry->wins && entry->item.kind != ITEM_RAW) {
			bool *part = &decided[item_part(entry->item.kind)][entry->place];

			entry->wins = !*part;
			*part = true;
		}
	}
}

static void change_after(struct composer *composer, uint64_t delay)
{
	composer->next_change = MIN(composer->next_change, composer->now + delay);
}

/* The whole periods in @time. The frame will change when the next one is full. */
static uint64_t count_periods(struct composer *composer, uint64_t time, uint64_t period)
{
	change_after(composer, period - time % period);
	return time / period;
}

static uint64_t blink_time(const struct composer *composer)
{
	return composer->now - composer->scene->blink_origin;
}

static bool blink_is_lit(struct composer *composer)
{
	composer->blinking = true;
	return count_periods(composer, blink_time(composer), BLINK_PHASE) % 2 == 0;
}

static bool lamp_is_lit(struct composer *composer, enum lamp_state state)
{
	return state == LAMP_BLINK ? blink_is_lit(composer) : state == LAMP_ON;
}

static size_t scroll_position(struct composer *composer, struct entry *entry)
{
	uint64_t delay = entry_scroll(entry);

	if (delay != NEVER)
		change_after(composer, delay);
	return entry->position;
}

/* Returns whether the colons are dark, as they are in the second half of each second. */
static bool advance_clock(struct composer *composer, struct entry *entry)
{
	entry_read_clock(entry, composer->wall_time);
	count_periods(composer, composer->wall_time, entry->tick);
	return entry->item.blink && strchr(buffer_text(&entry->spelled), ':') &&
	       count_periods(composer, composer->wall_time, BLINK_PHASE) % 2;
}

static void paint_field(struct composer *composer, struct entry *entry)
{
	struct layout_view view = { .align = entry->item.align, .scroll = entry->item.scroll };
	bool lit = true;

	entry_read_text(entry);
	if (entry->item.kind == ITEM_CLOCK)
		view.hide_colons = advance_clock(composer, entry);
	else if (entry->item.blink)
		lit = blink_is_lit(composer);
	view.position = scroll_position(composer, entry);
	layout_render(entry->layout, &view, entry->contents);
	canvas_paint_field(&composer->canvas, &composer->canvas.panel->fields[entry->place],
			   lit ? entry->contents : NULL);
}

static void paint_icon(struct composer *composer, const struct entry *entry)
{
	const struct panel_icon *icon = &composer->canvas.panel->icons[entry->place];

	canvas_paint_steps(&composer->canvas, &icon->footprint, &icon->bits,
			   lamp_is_lit(composer, entry->item.state));
}

static void paint_bar(struct composer *composer, const struct entry *entry)
{
	const struct panel_bar *bar = &composer->canvas.panel->bars[entry->place];
	double percent = entry->item.percent;
	size_t count = 1;
	size_t first = 0;

	if (entry->item.spin) {
		first = count_periods(composer, entry->played, SPIN_STEP) % bar->step_count;
	} else {
		/* To the nearest step, but only nothing at all looks like nothing. */
		count = (size_t)(percent * (double)bar->step_count + 50) / 100;
		count = MAX(count, (size_t)(percent > 0));
	}
	canvas_paint_steps(&composer->canvas, &bar->footprint, &bar->steps[first], count);
}

static void paint_led(struct composer *composer, const struct entry *entry)
{
	if (lamp_is_lit(composer, entry->item.state))
		composer->lit_leds |= BIT(entry->place);
	if (entry->item.state == LAMP_BLINK)
		composer->next_led_change =
			composer->now + BLINK_PHASE - blink_time(composer) % BLINK_PHASE;
}

static void paint_raw(struct canvas *canvas, const struct entry *entry)
{
	canvas_paint_raw(canvas, entry->place, entry->data, entry->mask, entry->item.length);
}

static void paint(struct composer *composer, struct entry *entry)
{
	switch (entry->item.kind) {
	case ITEM_TEXT:
	case ITEM_CLOCK:
		paint_field(composer, entry);
		break;
	case ITEM_ICON:
		paint_icon(composer, entry);
		break;
	case ITEM_BAR:
		paint_bar(composer, entry);
		break;
	case ITEM_LED:
		paint_led(composer, entry);
		break;
	case ITEM_RAW:
		paint_raw(&composer->canvas, entry);
		break;
	}
}

static void play(struct entry *entry, uint64_t now)
{
	if (entry->playing)
		entry->played = now - entry->origin;
	else
		entry->origin = now - entry->played;
	entry->playing = entry->wins;
}

uint64_t scene_expire(struct scene *scene, uint64_t now)
{
	uint64_t next = NEVER;

	scene_foreach_entry(entry, scene) {
		if (entry->item.expires > now)
			next = MIN(next, entry->item.expires);
		else if (entry->item.expires)
			scene_remove(scene, entry);
	}
	return next;
}

uint64_t scene_compose(struct scene *scene, uint64_t now, uint64_t wall_time,
		       const struct frame *held, struct frame *frame)
{
	const struct panel *panel = scene_shown_panel(scene);
	uint64_t next_expiry = scene_expire(scene, now);
	struct composer composer = {
		.scene = scene,
		.canvas = { .panel = panel },
		.next_change = next_expiry,
		.next_led_change = NEVER,
		.now = now,
		.wall_time = wall_time,
	};
	struct entry *entry;

	choose_winners(scene, panel);
	scene_forget_removed(scene);
	if (!scene->blinking)
		scene->blink_origin = now;
	TAILQ_FOREACH(entry, &scene->entries, link) {
		play(entry, now);
		if (entry->wins)
			paint(&composer, entry);
	}
	scene->blinking = composer.blinking;
	scene->next_dark_change = MIN(next_expiry, composer.next_led_change);
	canvas_finish(&composer.canvas, held, frame);
	frame->outputs = panel_outputs(panel, composer.lit_leds);
	return composer.next_change;
}

uint64_t scene_next_dark_change(const struct scene *scene)
{
	return scene->next_dark_change;
}

/* Whether what is on @canvas hides all of a winner, by the rules in canvas.h. Adds the winner. */
static bool is_painted_over(struct canvas *canvas, const struct entry *entry)
{
	struct ram_bits footprint = entry_footprint(entry, canvas->panel);
	struct ram_bits hiding = entry->item.kind == ITEM_RAW ? canvas->by_any : canvas->by_raw;

	if (entry->layout) {
		ram_bits_add(&hiding, &canvas->by_fields);
		canvas_paint_field(canvas, &canvas->panel->fields[entry->place], NULL);
	} else if (entry->item.kind == ITEM_RAW) {
		paint_raw(canvas, entry);
	} else {
		canvas_paint_steps(canvas, &footprint, NULL, 0);
	}
	return entry->item.kind != ITEM_LED && ram_bits_contain(&hiding, &footprint);
}

void scene_survey(struct scene *scene)
{
	struct canvas canvas = { .panel = scene_shown_panel(scene) };
	struct entry *entry;

	choose_winners(scene, canvas.panel);
	TAILQ_FOREACH(entry, &scene->entries, link) {
		if (entry->place < 0)
			entry->item.sight = ITEM_NO_PLACE;
		else if (entry->layer->panel != canvas.panel)
			entry->item.sight = ITEM_NOT_SOLO;
		else if (!entry->wins || is_painted_over(&canvas, entry))
			entry->item.sight = ITEM_COVERED;
		else
			entry->item.sight = ITEM_SHOWN;
	}
}

/* Paint @subject as if nothing covered it, to learn which of its characters get a CGRAM slot. */
static void try_slots(struct scene *scene, const struct panel *panel, const struct entry *subject)
{
	struct canvas canvas = { .panel = panel };
	struct frame frame = { 0 };
	const struct entry *entry;

	choose_winners(scene, panel);
	if (!subject->layer)
		canvas_paint_field(&canvas, &panel->fields[subject->place], subject->contents);
	TAILQ_FOREACH(entry, &scene->entries, link) {
		if (entry->wins && entry->item.kind == ITEM_RAW)
			paint_raw(&canvas, entry);
		else if (entry == subject ||
			 (entry->wins && entry->layout && entry->place != subject->place))
			canvas_paint_field(&canvas, &panel->fields[entry->place], entry->contents);
	}
	canvas_finish(&canvas, &frame, &frame);
}

void scene_report(struct scene *scene, const struct panel *panel, struct entry *entry,
		  uint64_t wall_time, struct text_report *report)
{
	const struct panel_field *field = &panel->fields[entry->place];
	struct layout_view view = { .align = entry->item.align, .scroll = entry->item.scroll };
	bool scrolling;

	entry_read_text(entry);
	if (entry->item.kind == ITEM_CLOCK)
		entry_read_clock(entry, wall_time);
	layout_render(entry->layout, &view, entry->contents);
	if (chip_has_rom(panel->mode.chip))
		try_slots(scene, panel, entry);
	scrolling = layout_positions(entry->layout, view.scroll) > 1;
	*report = (struct text_report){
		.field = field->name,
		.shown = cells_to_text(entry->contents, field->width, scene->shown),
		.cells = layout_cells_needed(entry->layout),
		.width = field->width,
		.letters = fold_count_letters(layout_folded_text(entry->layout)),
		.placeholders = layout_folded_text(entry->layout)->placeholders,
		.cut = !scrolling && !layout_fits(entry->layout),
		.scrolling = scrolling,
	};
}

const struct cell_content *scene_field_contents(const struct scene *scene, const char *name,
						size_t width)
{
	const struct panel *panel = scene_shown_panel(scene);
	int place = panel_find(panel, PART_FIELD, name, NULL);
	const struct entry *entry;

	if (place < 0 || panel->fields[place].width != width)
		return NULL;
	TAILQ_FOREACH(entry, &scene->entries, link) {
		if (entry->playing && entry->layout && entry->layer->panel == panel &&
		    entry->place == place)
			return entry->contents;
	}
	return NULL;
}
