/* SPDX-License-Identifier: MIT */
#include "chip/driver.h"

#include <string.h>

#include "chip/family.h"

/*
 * A new run costs an address byte and a select pulse, which together are more than one byte and
 * less than two. So one unchanged byte is sent along, and two are stepped over.
 */
#define LONGEST_BRIDGE 1

static const struct family_ops *const families[] = {
	[FAMILY_PT6311] = &pt6311_ops,
	[FAMILY_PT6302] = &pt6302_ops,
	[FAMILY_PT6355] = &pt6355_ops,
};

static const struct family_ops *ops(const struct driver *driver)
{
	return families[driver->mode.chip->family];
}

void driver_init(struct driver *driver, const struct scan_mode *mode, struct bus *bus,
		 bool readable)
{
	*driver = (struct driver){ .mode = *mode, .bus = bus, .readable = readable };
}

void driver_set_mode(struct driver *driver, const struct scan_mode *mode)
{
	if (!scan_mode_equal(&driver->mode, mode))
		driver->known = false;
	driver->mode = *mode;
}

int driver_show(struct driver *driver, const struct frame *frame)
{
	int r = driver->known ? ops(driver)->send_changes(driver, frame) :
				ops(driver)->send_all(driver, frame);

	if (r < 0)
		return r;
	driver->held = *frame;
	driver->known = true;
	return 0;
}

int driver_refresh(struct driver *driver)
{
	return ops(driver)->send_all(driver, &driver->held);
}

int driver_read(struct driver *driver, bool with_switches, struct sample *sample)
{
	*sample = (struct sample){ 0 };
	return ops(driver)->read ? ops(driver)->read(driver, with_switches, sample) : 0;
}

int driver_transfer(struct driver *driver, const struct transfer *transfer)
{
	int r = driver->bus->transfer(driver->bus, transfer);

	if (r < 0)
		driver->known = false;
	else if (!transfer->in_length)
		driver->bytes_sent += transfer->out_length;
	return r;
}

int driver_command(struct driver *driver, uint8_t command)
{
	return driver_transfer(driver, &(struct transfer){ .out = &command, .out_length = 1 });
}

int driver_write(struct driver *driver, uint8_t command, const uint8_t *data, size_t length)
{
	uint8_t bytes[TRANSFER_MAX_BYTES] = { command };

	memcpy(bytes + 1, data, length);
	return driver_transfer(driver,
			       &(struct transfer){ .out = bytes, .out_length = 1 + length });
}

int driver_write_changes(struct driver *driver, uint8_t command, const uint8_t *held,
			 const uint8_t *wanted, size_t length)
{
	for (size_t first = 0; first < length; first++) {
		if (held[first] == wanted[first])
			continue;

		size_t end = first + 1;

		for (size_t i = end; i < length && i - end <= LONGEST_BRIDGE; i++)
			if (held[i] != wanted[i])
				end = i + 1;

		int r = driver_write(driver, command + first, wanted + first, end - first);

		if (r < 0)
			return r;
		first = end;
	}
	return 0;
}

bool all_ones(const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (bytes[i] != 0xFF)
			return false;
	return true;
}
