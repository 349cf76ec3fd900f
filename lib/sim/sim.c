/* SPDX-License-Identifier: MIT */
/* What all the chips share: power, reset, and a serial port that is SPI mode 3, LSB first. */
#include "sim/sim.h"

#include <errno.h>
#include <inttypes.h>

#include "base/clock.h"
#include "sim/model.h"

static const struct sim_family *const families[] = { &sim_pt6311, &sim_pt6302, &sim_pt6355,
						     &sim_futaba };

int sim_chip_init(struct sim_chip *chip, const char *model, uint32_t seed)
{
	*chip = (struct sim_chip){
		.random = seed,
		.pins = { true, true, true, true },
		.shortest_period = NEVER,
	};
	for (size_t family = 0; family < ARRAY_SIZE(families); family++) {
		if (families[family]->init(chip, model)) {
			chip->family = family;
			families[family]->reset(chip);
			chip->state.outputs = 0;
			return 0;
		}
	}
	return -ENOENT;
}

const struct sim_state *sim_chip_state(const struct sim_chip *chip)
{
	return &chip->state;
}

void sim_chip_slow_down(struct sim_chip *chip)
{
	if (families[chip->family]->slow_down)
		families[chip->family]->slow_down(&chip->timing);
}

static inline void require(struct sim_chip *chip, const char *what, uint64_t took, uint64_t least)
{
	if (took < least)
		sim_chip_breach(chip, "%s: %" PRIu64 " ns, but the chip needs %" PRIu64 " ns", what,
				took, least);
}

static void go_dark(struct sim_chip *chip)
{
	chip->state.on = false;
	chip->state.all_lit = false;
	chip->state.scanning = false;
	chip->state.outputs = 0;
	chip->shows_random = false;
	chip->transfer = (struct sim_transfer){ 0 };
}

static void reset(struct sim_chip *chip, bool unannounced)
{
	go_dark(chip);
	chip->unannounced = unannounced;
	sim_chip_clear(chip);
	families[chip->family]->reset(chip);
}

static void update_power(struct sim_chip *chip, bool unannounced, uint64_t now)
{
	bool powered = chip->supplied && !chip->cut;

	if (powered == chip->state.powered)
		return;
	chip->state.powered = powered;
	chip->powered_at = now;
	if (powered)
		reset(chip, unannounced);
	else
		go_dark(chip);
}

void sim_chip_set_supply(struct sim_chip *chip, bool on, uint64_t now)
{
	if (chip->supplied && !on)
		chip->supply_fell_at = now;
	if (!chip->supplied && on && chip->supply_fell_at)
		require(chip, "supply off", now - chip->supply_fell_at, chip->timing.supply_off);
	chip->supplied = on;
	update_power(chip, false, now);
}

void sim_chip_set_power(struct sim_chip *chip, bool on, uint64_t now)
{
	chip->cut = !on;
	update_power(chip, true, now);
}

static void reset_rises(struct sim_chip *chip, uint64_t now)
{
	require(chip, "reset low", now - chip->fell_at[SIM_RESET], chip->timing.reset_low);
	if (chip->fell_at[SIM_RESET] <= chip->powered_at && !chip->unannounced)
		require(chip, "reset low after power-on", now - chip->powered_at,
			chip->timing.reset_after_power);
}

static void select_falls(struct sim_chip *chip, uint64_t now)
{
	const struct sim_family *family = families[chip->family];

	if (!chip->pins[SIM_RESET])
		return;
	chip->transfer = (struct sim_transfer){
		.open = true,
		.start = now,
		.idle = now - chip->rose_at[SIM_STB],
		.output = true,
	};
	if (family->begin)
		family->begin(chip);
}

static void check_ram_on_show(struct sim_chip *chip)
{
	const struct sim_family *family = families[chip->family];
	bool before = chip->shows_random;

	chip->shows_random = chip->state.on && !chip->state.all_lit && family->scans_unwritten &&
			     family->scans_unwritten(chip);
	if (chip->shows_random && !before && !chip->unannounced)
		sim_chip_breach(chip, "the display shows RAM that was never written");
}

static void select_rises(struct sim_chip *chip, uint64_t now)
{
	const struct sim_family *family = families[chip->family];
	struct sim_transfer *transfer = &chip->transfer;

	if (!transfer->open)
		return;
	transfer->open = false;
	transfer->talking = false;
	if (transfer->bit)
		sim_chip_breach(chip, "the select rose after %u bits of a byte", transfer->bit);
	if (!transfer->count)
		return;
	require(chip, "last clock to select high", now - chip->rose_at[SIM_CLK],
		chip->timing.select_hold);
	if (family->end)
		family->end(chip);
	check_ram_on_show(chip);
}

/*
 * A select without a clock pulse does nothing, and it is what a host leaves when it takes all its
 * pins low before it cuts the supply. So the start of a transfer is judged at its first bit.
 */
static void check_first_bit(struct sim_chip *chip)
{
	const struct sim_timing *timing = &chip->timing;
	uint64_t start = chip->transfer.start;

	if (chip->fell_at[SIM_CLK] < start)
		sim_chip_breach(chip, "the clock was low when the select fell");
	else
		require(chip, "select to first clock", chip->fell_at[SIM_CLK] - start,
			timing->select_setup);
	require(chip, "select high", chip->transfer.idle, timing->select_high);
	require(chip, "reset to select", start - chip->rose_at[SIM_RESET], timing->reset_recovery);
	if (!chip->unannounced)
		require(chip, "wait after power-on", start - chip->powered_at,
			timing->power_on_wait);
}

static void check_clock(struct sim_chip *chip, uint64_t now)
{
	const struct sim_transfer *transfer = &chip->transfer;
	const struct sim_timing *timing = &chip->timing;
	uint64_t high = chip->fell_at[SIM_CLK] - chip->rose_at[SIM_CLK];
	uint64_t period = now - chip->rose_at[SIM_CLK];

	if (transfer->bit || transfer->count) {
		chip->shortest_period = MIN(chip->shortest_period, period);
		require(chip, "clock period", period, timing->clock_period);
		require(chip, "clock high", high, timing->clock_high);
		if (!transfer->bit)
			require(chip, "gap between bytes", high, transfer->gap);
	} else {
		check_first_bit(chip);
	}
	require(chip, "clock low", now - chip->fell_at[SIM_CLK], timing->clock_low);
}

static void complete_byte(struct sim_chip *chip, uint64_t now)
{
	struct sim_transfer *transfer = &chip->transfer;
	uint8_t byte = transfer->deaf ? transfer->reply : transfer->shift;
	uint32_t index = transfer->count++;

	if (index < SIM_TRANSFER_SIZE)
		transfer->bytes[index] = byte;
	transfer->read_count += transfer->deaf;
	transfer->bit = 0;
	transfer->gap = chip->timing.byte_gap;
	families[chip->family]->receive(chip, index, byte, now);
}

static void clock_rises(struct sim_chip *chip, uint64_t now)
{
	struct sim_transfer *transfer = &chip->transfer;

	if (!transfer->open) {
		if (!chip->pins[SIM_STB] && !chip->unannounced)
			sim_chip_breach(
				chip, "a clock came before the select was high and the reset over");
		return;
	}
	check_clock(chip, now);
	transfer->holding = !transfer->deaf;
	if (transfer->holding)
		require(chip, "data set-up",
			now - MAX(chip->rose_at[SIM_DIN], chip->fell_at[SIM_DIN]),
			chip->timing.data_setup);
	transfer->shift = transfer->shift >> 1 | chip->pins[SIM_DIN] << 7;
	if (++transfer->bit == 8)
		complete_byte(chip, now);
}

static void clock_falls(struct sim_transfer *transfer)
{
	if (!transfer->open || !transfer->replying)
		return;
	transfer->talking = true;
	transfer->last_output = transfer->output;
	transfer->output = transfer->reply >> transfer->bit & 1;
}

static void react(struct sim_chip *chip, enum sim_pin pin, bool level, uint64_t now)
{
	if (pin == SIM_CLK && level)
		clock_rises(chip, now);
	else if (pin == SIM_CLK)
		clock_falls(&chip->transfer);
	else if (pin == SIM_DIN && chip->transfer.open && chip->transfer.holding)
		require(chip, "data hold", now - chip->rose_at[SIM_CLK], chip->timing.data_hold);
	else if (pin == SIM_STB && level)
		select_rises(chip, now);
	else if (pin == SIM_STB)
		select_falls(chip, now);
	else if (pin == SIM_RESET && level)
		reset_rises(chip, now);
	else if (pin == SIM_RESET)
		reset(chip, false);
}

void sim_chip_drive(struct sim_chip *chip, enum sim_pin pin, bool level, uint64_t now)
{
	if (chip->pins[pin] == level || (pin == SIM_RESET && !chip->timing.reset_low))
		return;
	chip->pins[pin] = level;
	if (chip->state.powered)
		react(chip, pin, level, now);
	(level ? chip->rose_at : chip->fell_at)[pin] = now;
}

bool sim_chip_sample(struct sim_chip *chip, uint64_t now)
{
	const struct sim_transfer *transfer = &chip->transfer;
	const struct sim_timing *timing = &chip->timing;
	uint64_t age = now - chip->fell_at[SIM_CLK];

	if (!transfer->talking)
		return true;
	require(chip, "falling clock to reading the output", age,
		MAX(timing->output_fall, timing->output_rise));
	if (age < (transfer->output ? timing->output_rise : timing->output_fall))
		return transfer->last_output;
	return transfer->output;
}
