/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/clock.h"
#include "bus/gpio.h"
#include "sim/sim.h"

/*
 * One simulated chip behind the GPIO interface. Each pin is on the line whose offset is its
 * `enum sim_pin`: SIM_STB, SIM_CLK, SIM_DIN, SIM_RESET and SIM_DOUT. Lines start high and keep
 * their level when they are released.
 */
struct sim_board;

/*
 * @model is pt6311, pt6315, pt6955, pt6302, pt6355, pt6312, pt6961, pt6964, tm1618 or tm1638;
 * any other gives NULL. The chip gets its power now, and @seed decides what its RAM holds.
 * @clock must outlive the board.
 */
struct sim_board *sim_board_create(const char *model, uint32_t seed, const struct clock *clock);

/* Accepts NULL. Release the requests first. */
void sim_board_destroy(struct sim_board *board);

/* Both belong to the board; the GPIO chip's close() does nothing. */
struct gpio_chip *sim_board_gpio(struct sim_board *board);
struct sim_chip *sim_board_chip(struct sim_board *board);
