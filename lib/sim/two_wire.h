/* SPDX-License-Identifier: MIT */
/* The TM1637's serial port: two wires with pull-ups and capacitors, and what it reads in them. */
#pragma once

#include "sim/model.h"

/* @pin is SIM_CLK, or SIM_DIN for DIO. */
void sim_two_wire_drive(struct sim_chip *chip, enum sim_pin pin, enum sim_drive drive,
			uint64_t now);
bool sim_two_wire_level(struct sim_chip *chip, enum sim_pin pin, uint64_t now);

/* Let the edges arrive that are due. The chip does so by itself whenever a pin is used. */
void sim_two_wire_settle(struct sim_chip *chip, uint64_t now);

/* The power has come or gone. */
void sim_two_wire_restart(struct sim_chip *chip, uint64_t now);
