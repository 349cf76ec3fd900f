/* SPDX-License-Identifier: MIT */
/* --power-off: switches off the supplies that a dead daemon left on. */
#pragma once

/*
 * A Pi keeps driving the enable pins of a daemon that died. The state file knows the
 * pins that were in use, whatever the config says by now. Both paths may be NULL. Logs its errors
 * and returns the last, or 0.
 */
int power_off(const char *state_path, const char *config_path);
