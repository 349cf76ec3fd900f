/* SPDX-License-Identifier: MIT */
/* Reads small files, and writes them whole or not at all. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"

/* Append the content of @path, which must be a regular file of at most 1 MiB. */
int file_read(const char *path, struct buffer *content, struct error *error);

/* Apply that limit to content that came another way. */
int file_check_size(const char *name, size_t size, struct error *error);

/*
 * Write a user's file, through to the disk. One that is replaced keeps its owner and permissions,
 * and a link to it stays a link. Unless @may_replace, it fails with -EEXIST if there is one.
 */
int file_write(const char *path, const struct buffer *content, bool may_replace,
	       struct error *error);

/*
 * Write a file that is this process's alone: with mode 0600, through no link, and without waiting
 * for the disk. The draft is always PATH.new, so crashes leave no more than one behind.
 */
int file_write_private(const char *path, const struct buffer *content, struct error *error);
