/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/error.h"
#include "vfdctl/map/interview/interview.h"

/*
 * The answers so far, one JSON object a line. Loading stops at a line that is none, and returns how
 * many lines there are in all, 0 if there is no file, or a negative errno.
 */
int progress_load(const char *path, struct transcript *transcript, struct error *error);
int progress_save(const char *path, const struct transcript *transcript, struct error *error);
