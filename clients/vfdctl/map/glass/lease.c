/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/glass/lease.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "base/clock.h"

/* The least distance of a ladder key from its idle reading, and how long it must hold still. */
#define LADDER_THRESHOLD 12
#define LADDER_SETTLING (80 * MS)

int link_open(struct link *link, struct vfd *vfd, struct error *error)
{
	const char *reload_event = rpc_subscribe_to_reloads(vfd, error);
	json_t *description = reload_event ? rpc_call(vfd, "describe", NULL, error) : NULL;
	json_t *picture = description ? rpc_call(vfd, "show", NULL, error) : NULL;
	json_t *status = picture ? rpc_call(vfd, "status", NULL, error) : NULL;

	*link = (struct link){ .vfd = vfd, .reload_event = reload_event };
	if (status) {
		link->config = xstrdup(rpc_get_string(status, "config"));
		link->display = xstrdup(rpc_get_string(description, "display"));
		link->chip = chip_find(rpc_get_string(description, "chip"), error);
		link->reads_inputs = rpc_get_bool(description, "readable");
		link->level = rpc_get_int(picture, "level");
	}
	json_decref(description);
	json_decref(picture);
	json_decref(status);
	return link->chip ? 0 : -error->code;
}

void link_close(struct link *link)
{
	free(link->display);
	free(link->config);
}

static void send_mode(struct link *link, const struct scan_mode *mode, const struct frame *frame)
{
	json_t *params = json_pack("{s:i, s:i, s:b}", "grids", (int)mode->grids, "level",
				   frame->level, "on", frame->on);
	struct error ignored;

	if (mode->chip->has_start_pin)
		json_object_set_new(params, "segments", json_integer(mode->segments));
	rpc_do(link->vfd, "clear", json_pack("{s:b}", "owned", true), &ignored);
	rpc_do(link->vfd, "mode", params, &ignored);
	link->mode = *mode;
	link->shown_level = frame->level;
	link->on = frame->on;
	link->outputs = -1;
}

static void send_ram(struct link *link, const char *ram, const uint8_t *bytes, size_t length)
{
	json_t *data = json_array();
	struct error ignored;

	for (size_t i = 0; i < length; i++)
		json_array_append_new(data, json_integer(bytes[i]));
	rpc_do(link->vfd, "raw",
	       json_pack("{s:i, s:o, s:s*, s:b}", "address", 0, "data", data, "ram", ram, "owned",
			 true),
	       &ignored);
}

static void send_outputs(struct link *link, uint8_t outputs)
{
	struct error ignored;

	for (int output = 0; output < link->chip->output_count; output++) {
		if (scan_mode_outputs(&link->mode) & BIT(output))
			rpc_do(link->vfd, "led",
			       json_pack("{s:s, s:s, s:b}", "name",
					 link->chip->output_names[output], "state",
					 outputs & BIT(output) ? "on" : "off", "owned", true),
			       &ignored);
	}
	link->outputs = outputs;
}

/* One batch, so the requests have no errors of their own: the commit reports the first. */
int link_show(struct link *link, const struct scan_mode *mode, const struct frame *frame,
	      struct error *error)
{
	const uint8_t *ram = frame->ram;
	int status = vfd_begin(link->vfd);

	if (status < 0)
		return rpc_error(link->vfd, status, error);
	if (!scan_mode_equal(mode, &link->mode) || frame->level != link->shown_level ||
	    frame->on != link->on)
		send_mode(link, mode, frame);
	if (chip_has_rom(mode->chip)) {
		send_ram(link, "cgram", ram + FRAME_CGRAM, FRAME_ADRAM - FRAME_CGRAM);
		send_ram(link, "dcram", ram + FRAME_DCRAM, FRAME_DIGITS);
		send_ram(link, "adram", ram + FRAME_ADRAM, FRAME_DIGITS);
	} else {
		send_ram(link, NULL, ram, scan_mode_ram_size(mode));
	}
	if (frame->outputs != link->outputs)
		send_outputs(link, frame->outputs);
	status = vfd_commit(link->vfd);
	return status < 0 ? rpc_error(link->vfd, status, error) : 0;
}

static void press(struct link *link, const char *kind, int index, int number)
{
	link->pressed = (struct answer){ .choice = CHOICE_KEY, .number = number };
	snprintf(link->pressed.at, sizeof(link->pressed.at), "%s%d", kind, index);
}

static void follow_ladder(struct link *link, unsigned int channel, int value, double seconds)
{
	struct ladder *ladder = &link->ladders[channel];
	uint64_t now = (uint64_t)(seconds * SECOND);

	if (abs(value - ladder->idle) < LADDER_THRESHOLD) {
		*ladder = (struct ladder){ .idle = ladder->idle };
		return;
	}
	ladder->settled |= ladder->changed && now - ladder->changed >= LADDER_SETTLING;
	ladder->changed = now;
	if (!ladder->settled)
		press(link, "AN", (int)channel, value);
}

static void handle_event(struct vfd *vfd, const struct vfd_message *message, void *data)
{
	struct link *link = data;
	const char *event = vfd_message_event(message);
	unsigned int channel = (unsigned int)vfd_message_number(message, "channel");
	unsigned int input = (unsigned int)vfd_message_number(message, "switch") - 1;

	if (strcmp(event, link->reload_event) == 0) {
		json_t *reload = rpc_message_body(message);

		link->reloaded = true;
		link->was_removed |= rpc_reload_leaves_out(reload, link->display);
		json_decref(reload);
	} else if (strcmp(event, "key") == 0 &&
		   strcmp(vfd_message_string(message, "action"), "down") == 0) {
		link->pressed = (struct answer){ .choice = CHOICE_KEY };
		snprintf(link->pressed.at, sizeof(link->pressed.at), "%s",
			 vfd_message_string(message, "at"));
	} else if (strcmp(event, "switch") == 0 && input < CHIP_MAX_SWITCHES) {
		bool high = vfd_message_number(message, "high") != 0;

		if (high != link->switch_idles_high[input])
			press(link, "SW", (int)input + 1, !high);
	} else if (strcmp(event, "adc") == 0 && channel < CHIP_MAX_ADC) {
		follow_ladder(link, channel, (int)vfd_message_number(message, "value"),
			      vfd_message_number(message, "time"));
	}
}

int link_listen(struct link *link, struct error *error)
{
	json_t *request = json_pack("{s:s, s:[s, s, s]}", "display", link->display, "events", "key",
				    "switch", "adc");
	json_t *inputs;

	if (rpc_do(link->vfd, "subscribe", request, error) < 0)
		return -error->code;
	inputs = rpc_call(link->vfd, "inputs", NULL, error);
	if (!inputs)
		return -error->code;
	for (size_t i = 0; i < CHIP_MAX_SWITCHES; i++)
		link->switch_idles_high[i] =
			json_is_true(json_array_get(json_object_get(inputs, "switches"), i));
	for (size_t i = 0; i < CHIP_MAX_ADC; i++)
		link->ladders[i].idle =
			(int)json_integer_value(json_array_get(json_object_get(inputs, "adc"), i));
	json_decref(inputs);
	return 0;
}

static int check_display(struct link *link, struct error *error)
{
	json_t *description = rpc_call(link->vfd, "describe", NULL, error);
	bool same = !link->was_removed &&
		    strcmp(rpc_get_string(description, "display"), link->display) == 0 &&
		    strcmp(rpc_get_string(description, "chip"), link->chip->name) == 0;

	if (!description && error->code != EREMOTEIO)
		return -error->code;
	json_decref(description);
	link->reloaded = false;
	return same ? 0 :
		      error_set(
			      error, ESTALE,
			      "a reload has taken display \"%s\" with its %s away; put it back in the config",
			      link->display, link->chip->name);
}

int link_dispatch(struct link *link, struct error *error)
{
	vfd_set_handler(link->vfd, handle_event, link);

	int status = vfd_dispatch(link->vfd, 0);

	if (status < 0)
		return rpc_error(link->vfd, status, error);
	return link->reloaded ? check_display(link, error) : 0;
}
