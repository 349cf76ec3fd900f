/* SPDX-License-Identifier: MIT */
#include "bus/link.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "bus/gpio_find.h"
#include "bus/spi.h"
#include "bus/two_wire.h"

/* The datasheets' flowcharts begin with this wait. */
#define POWER_UP_TIME (200 * MS)
/* The PT6302 asks for 5 ms at 0 V, and a board's capacitors must empty first. */
#define SUPPLY_OFF_TIME (50 * MS)
/* The longest that any of them asks is Futaba's 2 ms before the first command. */
#define RESET_TIME (3 * MS)
#define SHARED_WIRE_CHECK (10 * MS)

enum stage {
	STAGE_SUPPLIES,
	STAGE_RESET_LOW,
	STAGE_RESET_HIGH,
	STAGE_READY,
};

struct link {
	struct wiring wiring;
	const struct clock *clock;
	struct line_bank *bank;
	struct line *lines[PIN_COUNT];
	struct bus *bus;

	enum stage stage;
	uint64_t next_step;
	unsigned int supplies_on;
	bool parked;
	bool trial; /* it leaves out the lines that its bank holds already */
};

/* The clock goes first, so that a select never falls with a clock edge still to come. */
static const enum pin_role parking_order[] = { PIN_CLK, PIN_DIN, PIN_DOUT, PIN_STB, PIN_RESET };

bool link_needs_line(const struct wiring *wiring, enum pin_role role)
{
	if (!wiring->pins[role].wired || (role == PIN_DOUT && wiring->tied))
		return false;
	return wiring->bus != BUS_SPI || role == PIN_STB || role >= PIN_RESET;
}

bool link_needs_any_line(const struct wiring *wiring)
{
	for (enum pin_role role = 0; role < PIN_COUNT; role++)
		if (link_needs_line(wiring, role))
			return true;
	return false;
}

static struct line_bank *open_bank(const struct wiring *wiring, struct line_banks *banks,
				   struct error *error)
{
	struct gpio_chip *chip = gpio_find_chip(wiring->gpiochip, error);

	return chip ? line_bank_get(banks, chip) : NULL;
}

static int check_line(struct line_bank *bank, const struct wiring *wiring, enum pin_role role,
		      struct error *error)
{
	struct gpio_chip *chip = bank->chip;
	int offset = gpio_find_line(chip, wiring, role, error);
	struct gpio_line_info info;

	if (offset < 0)
		return offset;
	if (!bank->lines[offset] && chip->ops->line_info(chip, offset, &info) == 0 && info.used)
		return gpio_explain_line(chip, offset, role, EBUSY, error);
	return 0;
}

int link_check(const struct wiring *wiring, struct line_banks *banks, struct error *error)
{
	int r = wiring->bus == BUS_SPI ? spi_check(wiring, error) : 0;

	if (r < 0 || wiring->bus == BUS_SIM || !link_needs_any_line(wiring))
		return r;

	struct line_bank *bank = open_bank(wiring, banks, error);

	if (!bank)
		return -error->code;
	for (enum pin_role role = 0; r == 0 && role < PIN_COUNT; role++)
		if (link_needs_line(wiring, role))
			r = check_line(bank, wiring, role, error);
	line_bank_put(bank);
	return r;
}

static int claim(struct link *link, enum pin_role role, struct error *error)
{
	const struct wiring *wiring = &link->wiring;

	if (!link_needs_line(wiring, role))
		return 0;

	int offset = gpio_find_line(link->bank->chip, wiring, role, error);

	if (offset < 0)
		return offset;
	if (link->trial && link->bank->lines[offset])
		return 0;

	const struct line_use use = {
		.offset = offset,
		.role = role,
		.invert = wiring->pins[role].invert,
		.turns = role == PIN_DIN && wiring->tied,
		.parked = link->parked && role < PIN_ENABLE,
		.level = role == PIN_STB || role == PIN_RESET ||
			 (role == PIN_DIN && wiring->two_wire),
	};

	link->lines[role] = line_claim(link->bank, &use, error);
	return link->lines[role] ? 0 : -error->code;
}

/* A supply may still be on, so they are claimed as they are switched off: last to first. */
static int claim_all(struct link *link, const struct link_setup *setup, uint64_t between_supplies,
		     struct error *error)
{
	int r = 0;

	if (!link_needs_any_line(setup->wiring))
		return 0;
	link->bank = setup->chip ? line_bank_get(NULL, setup->chip) :
				   open_bank(setup->wiring, setup->banks, error);
	if (!link->bank)
		return -error->code;

	link->parked = wiring_has_supplies(&link->wiring);
	for (enum pin_role role = 0; r == 0 && role < PIN_ENABLE; role++)
		r = claim(link, role, error);
	for (enum pin_role role = PIN_COUNT - 1; r == 0 && role >= PIN_ENABLE; role--) {
		r = claim(link, role, error);
		if (link->lines[role] && role > PIN_ENABLE)
			clock_wait_until(link->clock, clock_now(link->clock) + between_supplies);
	}
	return r;
}

static int set_parked(struct link *link, bool parked)
{
	int result = 0;

	if (link->parked == parked)
		return 0;
	link->parked = parked;
	for (size_t i = 0; i < ARRAY_SIZE(parking_order); i++) {
		struct line *line = link->lines[parking_order[i]];
		int r = !line ? 0 : parked ? line_park(line) : line_unpark(line);

		result = result < 0 ? result : r;
	}
	return result;
}

void link_free(struct link *link)
{
	if (link->bus)
		link->bus->free(link->bus);
	for (enum pin_role role = 0; role < PIN_COUNT; role++) {
		if (link->lines[role] && link->parked && role < PIN_ENABLE)
			line_release_parked(link->lines[role]);
		else
			line_release(link->lines[role]);
	}
	line_bank_put(link->bank);
	free(link);
}

static struct link *link_new(const struct link_setup *setup)
{
	struct link *link = xcalloc(1, sizeof(*link));

	link->wiring = *setup->wiring;
	link->clock = setup->clock;
	return link;
}

static int open_bitbang(struct link *link, const struct link_setup *setup, struct error *error)
{
	const struct bitbang_setup bitbang = {
		.stb = link->lines[PIN_STB],
		.clk = link->lines[PIN_CLK],
		.din = link->lines[PIN_DIN],
		.dout = link->lines[link->wiring.tied ? PIN_DIN : PIN_DOUT],
		.timing = setup->timing,
		.clock_hz = link->wiring.clock_hz,
		.clock = setup->clock,
		.tap = setup->tap,
	};
	int r = line_join(bitbang.clk, bitbang.din);

	if (r < 0)
		return error_set(error, -r, "cannot request clk and din together: %s",
				 strerror(-r));
	link->bus = link->wiring.two_wire ? two_wire_new(&bitbang) : bitbang_new(&bitbang);
	return 0;
}

static int open_bus(struct link *link, const struct link_setup *setup, struct error *error)
{
	if (link->wiring.bus != BUS_SPI)
		return open_bitbang(link, setup, error);
	link->bus =
		spi_open(&link->wiring, setup->timing, link->lines[PIN_STB], setup->clock, error);
	return link->bus ? 0 : -error->code;
}

struct link *link_open(const struct link_setup *setup, struct error *error)
{
	struct link *link = link_new(setup);

	if (claim_all(link, setup, 0, error) < 0 || open_bus(link, setup, error) < 0) {
		link_free(link);
		return NULL;
	}
	/* They may have been on until this moment, after a reload or a crash. */
	if (wiring_has_supplies(&link->wiring))
		link->next_step = clock_now(link->clock) + SUPPLY_OFF_TIME;
	return link;
}

int link_try(const struct link_setup *setup, struct error *error)
{
	struct link *link = link_new(setup);

	link->trial = true;

	int r = claim_all(link, setup, 0, error);

	if (r == 0 && link->wiring.bus == BUS_SPI)
		r = open_bus(link, setup, error);
	link_free(link);
	return r;
}

static struct line *supply(const struct link *link, unsigned int index)
{
	return index < MAX_ENABLE_PINS ? link->lines[PIN_ENABLE + index] : NULL;
}

static int switch_on_next(struct link *link, uint64_t *pause)
{
	struct line *next = supply(link, link->supplies_on);
	int r = next ? line_set(next, true) : 0;

	if (r < 0)
		return r;
	link->supplies_on += !!next;
	*pause = next ? link->wiring.enable_delay : 0;
	if (!supply(link, link->supplies_on)) {
		*pause = MAX(*pause, POWER_UP_TIME);
		link->stage = STAGE_RESET_LOW;
	}
	return 0;
}

static int set_reset(struct link *link, bool level, uint64_t *pause)
{
	struct line *reset = link->lines[PIN_RESET];
	struct line *dout = link->lines[PIN_DOUT];
	int r = set_parked(link, false);

	/* Unparking does this too, but is not repeated after a failure. */
	if (r == 0 && dout && !line_is_parked(dout))
		r = line_let_go(dout);
	if (r == 0 && link->lines[PIN_STB] && !line_level(link->lines[PIN_STB]))
		r = line_set(link->lines[PIN_STB], true);
	if (r == 0 && reset)
		r = line_set(reset, level);
	if (r < 0)
		return r;
	*pause = RESET_TIME;
	link->stage = reset && !level ? STAGE_RESET_HIGH : STAGE_READY;
	return 0;
}

/* It waits for the others on its wires: clocking would feed a chip that has no power yet. */
bool link_is_ready(const struct link *link)
{
	for (enum pin_role role = PIN_CLK; role <= PIN_DOUT; role++)
		if (link->lines[role] && line_is_parked(link->lines[role]))
			return false;
	return link->stage == STAGE_READY;
}

int link_advance(struct link *link, uint64_t now, uint64_t *next)
{
	if (now >= link->next_step && link->stage == STAGE_READY) {
		*next = now + SHARED_WIRE_CHECK;
		return link_is_ready(link);
	}
	if (now >= link->next_step) {
		uint64_t pause = 0;
		int r = link->stage == STAGE_SUPPLIES ?
				switch_on_next(link, &pause) :
				set_reset(link, link->stage == STAGE_RESET_HIGH, &pause);

		if (r < 0)
			return r;
		link->next_step = clock_now(link->clock) + pause;
	}
	*next = link->next_step;
	return 0;
}

struct bus *link_bus(const struct link *link)
{
	return link->bus;
}

const struct wiring *link_wiring(const struct link *link)
{
	return &link->wiring;
}

/* Errors are passed over: the other supplies must go off all the same. */
uint64_t link_switch_off_next(struct link *link)
{
	if (!link->supplies_on)
		return NEVER;
	set_parked(link, true);
	line_set(supply(link, --link->supplies_on), false);
	return link->supplies_on ? clock_now(link->clock) + link->wiring.enable_delay : NEVER;
}

int link_cut_power(const struct wiring *wiring, const struct clock *clock, struct error *error)
{
	const struct link_setup setup = { .wiring = wiring, .clock = clock };
	struct link *link = link_new(&setup);
	int r = claim_all(link, &setup, wiring->enable_delay, error);

	link_free(link);
	return r;
}
