/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/buffer.h"
#include "logic/interview.h"

/* Append the content of @path, which must be a regular file of at most 1 MiB. */
int file_read(const char *path, struct buffer *content, struct error *error);

/*
 * Write @path whole or not at all. A file that is replaced keeps its owner and permissions, and a
 * link to it stays a link. Unless @may_replace, it fails with -EEXIST if there is one.
 */
int file_write(const char *path, const struct buffer *content, bool may_replace,
	       struct error *error);

/*
 * The answers so far, one JSON object a line. Loading stops at a line that is none, and returns how
 * many lines there are in all, 0 if there is no file, or a negative errno.
 */
int progress_load(const char *path, struct transcript *transcript, struct error *error);
int progress_save(const char *path, const struct transcript *transcript, struct error *error);
