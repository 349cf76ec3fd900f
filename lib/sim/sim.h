/* SPDX-License-Identifier: MIT */
/* Simulated display controllers, as their pins see them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/*
 * The models are written from the datasheets and share no table or constant with the drivers, so
 * that they do not agree with the drivers' mistakes.
 *
 * The times given to one chip must never go backwards.
 */

#define SIM_RAM_SIZE 72
#define SIM_KEY_RAM_SIZE 6

struct sim_chip;

enum sim_pin {
	SIM_STB,
	SIM_CLK,
	SIM_DIN,
	SIM_RESET,
	SIM_INPUT_COUNT,
	SIM_DOUT = SIM_INPUT_COUNT,
	SIM_PIN_COUNT,
};

/* Without power, `on`, `all_lit` and `outputs` are zero. */
struct sim_state {
	bool powered;
	bool on;
	bool all_lit;  /* every output is high, whatever the RAM holds (PT6302, Futaba) */
	bool scanning; /* the keys */
	uint8_t level; /* the duty code: 0 to 7, on the PT6355 0 to 3, on a Futaba 0 to 255 */
	uint8_t grids;
	uint8_t segments;
	uint8_t outputs; /* bit n: LED n+1 sinks, or the port that is nth from 0 is high */
	uint8_t bytes_per_grid;
	uint8_t ram_size;
	/*
	 * By address. PT6302 and Futaba: 16 bytes of DCRAM, 40 of CGRAM, 16 of ADRAM. PT6355: the
	 * scanned grids, from G1's low byte. Bits that the chip does not store are zero.
	 */
	uint8_t ram[SIM_RAM_SIZE];
	uint8_t key_ram[SIM_KEY_RAM_SIZE]; /* TM1637: a byte for each K line, not the key code */
	uint32_t breaches; /* of timing or protocol; a power cut does not clear these two */
	char last_breach[160];
};

/* Valid, and kept up to date, for as long as the chip exists. */
const struct sim_state *sim_chip_state(const struct sim_chip *chip);

/* An input changes. The level that it already has is ignored. */
void sim_chip_drive(struct sim_chip *chip, enum sim_pin pin, bool level, uint64_t now);

/* The host stops driving. A TM1637's wire goes to its pull-up; other inputs keep their level. */
void sim_chip_release(struct sim_chip *chip, enum sim_pin pin, uint64_t now);

/*
 * The host reads the open-drain output, which is high unless the chip pulls it low. A TM1637's is
 * one wire with SIM_DIN, and this gives the level of that wire.
 */
bool sim_chip_sample(struct sim_chip *chip, uint64_t now);

/*
 * Cut or restore power behind the host's back. The chip comes back reset, with other random RAM.
 * Since the host cannot know, nothing that rests on the lost state counts as a breach afterwards:
 * not the wait after power-on, unwritten RAM on show, nor a transfer that was under way.
 */
void sim_chip_set_power(struct sim_chip *chip, bool on, uint64_t now);

/*
 * The world at the chip's inputs. KS and K lines and switches count from 1, ADC channels from 0.
 * Each returns -ENOENT if the chip has no such input. Switches and ADC inputs start low.
 */
int sim_chip_set_key(struct sim_chip *chip, unsigned int ks, unsigned int k, bool down,
		     uint64_t now);
int sim_chip_set_switch(struct sim_chip *chip, unsigned int number, bool high);
int sim_chip_set_adc(struct sim_chip *chip, unsigned int channel, uint8_t value);
