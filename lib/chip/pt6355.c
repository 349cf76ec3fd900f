/* SPDX-License-Identifier: MIT */
/* The PT6355 has no addresses: every update is a frame, and the ADC's values come out beside it. */
#include <string.h>

#include "chip/family.h"

enum {
	PORTS_LOW = 0x80,
	PORTS_HIGH = 0x90,
	GRID_START = 0xA0,
	STATE = 0xC0,
	STATE_ON = 0x01,
	DATA_WIDE = 0x01,
};

#define HIGHEST_START_PIN 17
#define LEVELS_PER_DUTY 2
/* Counting the command as byte 0. */
#define FIRST_ADC_BYTE 2

static uint8_t state(const struct frame *frame)
{
	return frame->on ? STATE | (frame->level / LEVELS_PER_DUTY) << 1 | STATE_ON : STATE;
}

/* The command and the highest @grids grids, from the top down. Returns the length. */
static size_t encode_frame(const struct scan_mode *mode, const struct frame *frame, size_t grids,
			   uint8_t *bytes)
{
	size_t stride = scan_mode_bytes_per_grid(mode);

	bytes[0] = scan_mode_row(mode)->command | (stride == 3 ? DATA_WIDE : 0);
	for (size_t i = 0; i < grids; i++)
		memcpy(bytes + 1 + i * stride, frame->ram + (mode->grids - 1 - i) * stride, stride);
	return 1 + grids * stride;
}

static int send_frame(struct driver *driver, const struct frame *frame)
{
	uint8_t bytes[TRANSFER_MAX_BYTES];
	size_t length = encode_frame(&driver->mode, frame, driver->mode.grids, bytes);

	return driver_transfer(driver, &(struct transfer){ .out = bytes, .out_length = length });
}

static int send_ports(struct driver *driver, uint8_t ports, uint8_t changed)
{
	int r = 0;

	if (changed & 0x0F)
		r = driver_command(driver, PORTS_LOW | (ports & 0x0F));
	if (r == 0 && changed & 0xF0)
		r = driver_command(driver, PORTS_HIGH | ports >> 4);
	return r;
}

static int send_all(struct driver *driver, const struct frame *frame)
{
	uint8_t grid_start = GRID_START | (HIGHEST_START_PIN - scan_mode_start_pin(&driver->mode));
	/* The datasheet does not say that the display is off after a reset. */
	int r = driver->known ? 0 : driver_command(driver, STATE);

	if (r == 0)
		r = send_ports(driver, frame->outputs, 0xFF);
	if (r == 0)
		r = driver_command(driver, grid_start);
	if (r == 0)
		r = send_frame(driver, frame);
	return r < 0 ? r : driver_command(driver, state(frame));
}

static int send_changes(struct driver *driver, const struct frame *frame)
{
	const struct frame *held = &driver->held;
	int r = send_ports(driver, frame->outputs, frame->outputs ^ held->outputs);

	if (r == 0 && memcmp(frame->ram, held->ram, scan_mode_ram_size(&driver->mode)) != 0)
		r = send_frame(driver, frame);
	if (r == 0 && state(frame) != state(held))
		r = driver_command(driver, state(frame));
	return r;
}

/*
 * A frame that ends early leaves the lower grids as they are. So a poll sends again only as many
 * grids as it takes to clock the ADC out, which is less than half of the time on the wire.
 */
static int read_adc(struct driver *driver, struct sample_plan plan, struct sample *sample)
{
	size_t stride = scan_mode_bytes_per_grid(&driver->mode);
	size_t data_bytes = FIRST_ADC_BYTE - 1 + CHIP_MAX_ADC;
	size_t grids = (data_bytes + stride - 1) / stride;
	uint8_t bytes[TRANSFER_MAX_BYTES];
	const struct transfer transfer = {
		.out = bytes,
		.out_length = encode_frame(&driver->mode, &driver->held, grids, bytes),
		.in = sample->adc,
		.in_start = FIRST_ADC_BYTE,
		.in_length = CHIP_MAX_ADC,
	};
	int r = driver_transfer(driver, &transfer);

	sample->silent = all_ones(sample->adc, CHIP_MAX_ADC);
	return r;
}

const struct family_ops pt6355_ops = { send_all, send_changes, read_adc };
