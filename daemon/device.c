/* SPDX-License-Identifier: MIT */
#include "device.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static void device_free(struct device *device)
{
	if (device->link)
		link_free(device->link);
	simulator_free(device->simulator);
	free(device->tap);
	free(device);
}

static struct link *open_link(struct device *device, const struct display_settings *settings,
			      struct line_banks *banks, struct error *error)
{
	struct wiring wiring = settings->wiring;
	struct link_setup setup = {
		.wiring = &wiring,
		.timing = settings->mode.chip->timing,
		.clock = &monotonic_clock,
		.banks = banks,
		.tap = device->tap,
	};

	if (wiring.bus == BUS_SIM) {
		device->simulator = simulator_new(settings, &wiring);
		if (!device->simulator) {
			error_format(error, ENODEV, "the simulator has no model of the %s",
				     settings->mode.chip->name);
			return NULL;
		}
		setup.chip = simulator_gpio(device->simulator);
	}
	return link_open(&setup, error);
}

struct device *device_open(const struct display_settings *settings, struct line_banks *banks,
			   struct trace *trace, struct error *error)
{
	struct device *device = xcalloc(1, sizeof(*device));

	if (settings->wiring.bus != BUS_SPI)
		device->tap = trace_tap(trace, settings->name);
	device->link = open_link(device, settings, banks, error);
	if (!device->link) {
		device_free(device);
		return NULL;
	}
	driver_init(&device->driver, &settings->mode, link_bus(device->link),
		    settings->wiring.readable);
	return device;
}

bool device_must_wait(const struct display_settings *settings, const struct closing *closing)
{
	return settings->wiring.bus != BUS_SIM && !LIST_EMPTY(&closing->devices);
}

int device_try(const struct display_settings *settings, struct line_banks *banks,
	       struct error *error)
{
	const struct link_setup setup = {
		.wiring = &settings->wiring,
		.timing = settings->mode.chip->timing,
		.clock = &monotonic_clock,
		.banks = banks,
	};

	return link_try(&setup, error);
}

static struct device *first_due(const struct closing *closing)
{
	struct device *first = NULL, *device;

	LIST_FOREACH(device, &closing->devices, entry)
		if (!first || device->next_off < first->next_off)
			first = device;
	return first;
}

/* Frees the device after its last supply, and returns whether it did. */
static bool switch_off_next(struct device *device, struct closing *closing)
{
	device->next_off = link_switch_off_next(device->link);

	bool closed = device->next_off == NEVER;

	if (closed) {
		LIST_REMOVE(device, entry);
		device_free(device);
	}
	device = first_due(closing);
	timer_set(&closing->timer, device ? device->next_off : NEVER);
	return closed;
}

void device_close(struct device *device, struct closing *closing)
{
	if (!device)
		return;
	LIST_INSERT_HEAD(&closing->devices, device, entry);
	switch_off_next(device, closing);
}

static void on_supply_due(struct timer *timer)
{
	struct closing *closing = container_of(timer, struct closing, timer);

	if (switch_off_next(first_due(closing), closing))
		closing->one_closed(closing);
}

void closing_init(struct closing *closing, sd_event *event, void (*one_closed)(struct closing *))
{
	*closing = (struct closing){ .one_closed = one_closed };
	timer_init(&closing->timer, event, on_supply_due);
}

void closing_finish(struct closing *closing)
{
	for (struct device *device; (device = first_due(closing));) {
		clock_wait_until(&monotonic_clock, device->next_off);
		switch_off_next(device, closing);
	}
	timer_release(&closing->timer);
}

bool device_same_hardware(const struct display_settings *a, const struct display_settings *b)
{
	return a->mode.chip == b->mode.chip && wiring_equal(&a->wiring, &b->wiring);
}
