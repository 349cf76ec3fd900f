/* SPDX-License-Identifier: MIT */
/* The TM1637's bus: a clock and one data wire, with a start, a stop and acknowledgements. */
#pragma once

#include "bus/bitbang.h"

/* It uses the setup's clk, and its din as a tied wire. */
struct bus *two_wire_new(const struct bitbang_setup *setup);
