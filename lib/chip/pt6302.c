/* SPDX-License-Identifier: MIT */
/* The PT6302 shows a character code on each digit; codes 0 to 7 are patterns from its CGRAM. */
#include <string.h>

#include "chip/family.h"
#include "chip/send.h"

enum {
	WRITE_DCRAM = 0x10,
	WRITE_CGRAM = 0x20,
	WRITE_ADRAM = 0x30,
	PORTS = 0x40,
	DUTY = 0x50,
	LIGHTS_NORMAL = 0x70,
	LIGHTS_OFF = 0x71,
	LIGHTS_ALL_ON = 0x72,
	TEST_OFF = 0x80,
};

static uint8_t lights(const struct frame *frame)
{
	if (!frame->on)
		return LIGHTS_OFF;
	return frame->all_lit ? LIGHTS_ALL_ON : LIGHTS_NORMAL;
}

static const uint8_t *pattern(const struct frame *frame, unsigned int slot)
{
	return frame->ram + FRAME_CGRAM + slot * CGRAM_COLUMNS;
}

static int send_all_ram(struct driver *driver, const struct frame *frame)
{
	int r = driver_write(driver, WRITE_DCRAM, frame->ram + FRAME_DCRAM, FRAME_DIGITS);

	if (r == 0)
		r = driver_write(driver, WRITE_CGRAM, pattern(frame, 0),
				 CGRAM_SLOTS * CGRAM_COLUMNS);
	if (r == 0)
		r = driver_write(driver, WRITE_ADRAM, frame->ram + FRAME_ADRAM, FRAME_DIGITS);
	return r;
}

static int send_all(struct driver *driver, const struct frame *frame)
{
	/* The datasheet contradicts itself on whether the lights are off after a reset. */
	int r = driver->known ? 0 : driver_command(driver, LIGHTS_OFF);

	if (r == 0)
		r = driver_command(driver, PORTS | frame->outputs);
	if (r == 0)
		r = driver_command(driver, scan_mode_row(&driver->mode)->command);
	if (r == 0)
		r = driver_command(driver, DUTY | frame->level);
	if (r == 0)
		r = send_all_ram(driver, frame);
	if (r == 0)
		r = driver_command(driver, lights(frame));
	return r < 0 ? r : driver_command(driver, TEST_OFF);
}

static uint8_t changed_slots(const struct frame *held, const struct frame *frame)
{
	uint8_t slots = 0;

	for (unsigned int slot = 0; slot < CGRAM_SLOTS; slot++)
		if (memcmp(pattern(held, slot), pattern(frame, slot), CGRAM_COLUMNS) != 0)
			slots |= BIT(slot);
	return slots;
}

static bool shows_slot(uint8_t code, uint8_t slots)
{
	return code < CGRAM_SLOTS && slots & BIT(code);
}

/* Fill @codes with a DCRAM on which the @changed slots can be written with no wrong glyph seen. */
static void avoid_slots(const struct driver *driver, const struct frame *frame, uint8_t changed,
			uint8_t *codes)
{
	for (unsigned int digit = 0; digit < FRAME_DIGITS; digit++) {
		uint8_t before = driver->held.ram[FRAME_DCRAM + digit];
		uint8_t after = frame->ram[FRAME_DCRAM + digit];
		bool in_place = before == after && shows_slot(after, frame->fixed_slots);

		if (!shows_slot(before, changed) || in_place)
			codes[digit] = before;
		else if (!shows_slot(after, changed))
			codes[digit] = after;
		else
			codes[digit] = scan_mode_rom(&driver->mode)->blank;
	}
}

static int send_ram_changes(struct driver *driver, const struct frame *frame)
{
	const uint8_t *held = driver->held.ram;
	uint8_t changed = changed_slots(&driver->held, frame);
	uint8_t meanwhile[FRAME_DIGITS];

	avoid_slots(driver, frame, changed, meanwhile);

	int r = driver_write_changes(driver, WRITE_DCRAM, held + FRAME_DCRAM, meanwhile,
				     FRAME_DIGITS);

	for (unsigned int slot = 0; r == 0 && slot < CGRAM_SLOTS; slot++)
		if (changed & BIT(slot))
			r = driver_write(driver, WRITE_CGRAM + slot, pattern(frame, slot),
					 CGRAM_COLUMNS);
	if (r == 0)
		r = driver_write_changes(driver, WRITE_DCRAM, meanwhile, frame->ram + FRAME_DCRAM,
					 FRAME_DIGITS);
	if (r == 0)
		r = driver_write_changes(driver, WRITE_ADRAM, held + FRAME_ADRAM,
					 frame->ram + FRAME_ADRAM, FRAME_DIGITS);
	return r;
}

static int send_changes(struct driver *driver, const struct frame *frame)
{
	const struct frame *held = &driver->held;
	int r = send_ram_changes(driver, frame);

	if (r == 0 && frame->outputs != held->outputs)
		r = driver_command(driver, PORTS | frame->outputs);
	if (r == 0 && frame->level != held->level)
		r = driver_command(driver, DUTY | frame->level);
	if (r == 0 && lights(frame) != lights(held))
		r = driver_command(driver, lights(frame));
	return r;
}

const struct family pt6302_family = { "pt6302", send_all, send_changes, NULL };
