/* SPDX-License-Identifier: MIT */
/* A display as a device of Home Assistant: the config that announces it. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

/* Home Assistant takes no longer state, in characters. */
#define LONGEST_TEXT 255

/* It takes a brightness of 0 for off, so the levels count from 1. */
#define BRIGHTNESS_SCALE 8

/* The config for the result of `describe`. */
json_t *discovery_config(const char *prefix, const json_t *description);

/*
 * Add to @outline what it takes to withdraw @config, which may be any JSON: as "components", each
 * one's platform alone; and as the keys of "topics", the retained states below @prefix.
 */
void discovery_outline(json_t *outline, const char *prefix, const json_t *config);

/* Whether @config, which may be any JSON, is of the bridge that has @prefix. */
bool discovery_is_ours(const char *prefix, const json_t *config);
