/* SPDX-License-Identifier: MIT */
/* The keys of a display that have a code, as a Linux input device. */
#pragma once

#include "base/error.h"
#include "config/settings.h"
#include "input/keypad.h"

struct uinput;

/* Whether a device made for one would do for the other. */
bool uinput_same_keys(const struct display_settings *a, const struct display_settings *b);

void uinput_warn_of_unsent_keys(const struct display_settings *settings);

/* Sets *@uinput to NULL, and succeeds, if the settings call for no device. */
int uinput_open(const struct display_settings *settings, struct uinput **uinput,
		struct error *error);

/* Accepts NULL. */
void uinput_close(struct uinput *uinput);

void uinput_send(struct uinput *uinput, const struct panel_key *key, enum key_action action);
