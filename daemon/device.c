/* SPDX-License-Identifier: MIT */
#include "device.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static void device_free(struct device *device)
{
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

void devices_close(struct device *const *devices, size_t count)
{
	struct link *links[MAX_DISPLAYS] = { NULL };
	size_t link_count = 0;

	for (size_t i = 0; i < count; i++)
		if (devices[i])
			links[link_count++] = devices[i]->link;
	links_close(links, link_count);
	for (size_t i = 0; i < count; i++)
		if (devices[i])
			device_free(devices[i]);
}

bool device_same_hardware(const struct display_settings *a, const struct display_settings *b)
{
	return a->mode.chip == b->mode.chip && wiring_equal(&a->wiring, &b->wiring);
}
