/* SPDX-License-Identifier: MIT */
/* Enters an answer in the chart, and doubts what it contradicts. */
#pragma once

#include "vfdctl/map/interview/ask.h"

/* @thing is on @bit, which presumably leaves the rest of @group dark. */
void record_thing(struct interview *interview, const struct bit_list *group, int bit,
		  const struct answer *thing);
void presume_dark(struct chart *chart, const struct bit_list *group);
