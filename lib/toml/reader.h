/* SPDX-License-Identifier: MIT */
/* Checked access to a config or panel file. */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/error.h"
#include "base/warnings.h"
#include "toml/toml.h"

/*
 * Whatever fails fills the error that the reader was opened with, as
 * `path/vfdd.toml:6: cause; cure`, and returns a negative errno.
 *
 * A getter given a NULL value, as toml_get() returns for a key that is absent, succeeds and
 * leaves its result alone. So set the default first:
 *
 *	if (reader_uint(reader, toml_get(table, "grids"), 1, 16, &grids) < 0)
 *		return -EINVAL;
 *
 * Values and strings last until reader_close(). No key or string holds a NUL.
 */
struct reader {
	char *path;
	struct toml_value *root;
	struct error *error;
	struct warnings *warnings; /* the caller sets it before anything warns */
	bool guessed_encoding;	   /* it was not UTF-8, and was read as Windows-1252 */
};

/*
 * The file may be UTF-8, UTF-16 or Windows-1252. If it cannot be read, the code is the system's
 * (-ENOENT); a fault in its content is -EINVAL. After a failure there is nothing to close.
 */
int reader_open(struct reader *reader, const char *path, struct error *error);

/* The same for a file's content; @name stands for the path in messages. */
int reader_open_text(struct reader *reader, const char *text, size_t length, const char *name,
		     struct error *error);
void reader_close(struct reader *reader);

/* Add a warning about the line of @value. */
void reader_warn(const struct reader *reader, const struct toml_value *value, const char *format,
		 ...) PRINTF_LIKE(3, 4);

/* Whether a wrong guess of the encoding would have garbled @text, which may be NULL. */
bool reader_may_have_garbled(const struct reader *reader, const char *text);

/* Warn if so. Returns whether it warned. */
bool reader_warn_of_encoding(const struct reader *reader, const struct toml_value *value,
			     const char *text);

/* Put `path:line: ` before the error that another function has left in reader->error. */
void reader_prefix(const struct reader *reader, const struct toml_value *value);

/* Both blame the line of @value, or the file if that is NULL or the root, and yield -EINVAL. */
#define reader_locate(reader, value) (reader_prefix(reader, value), -EINVAL)
#define reader_fail(reader, value, ...) \
	(error_format((reader)->error, EINVAL, __VA_ARGS__), reader_locate(reader, value))

/* What messages call @value: its key, or that of the list that holds it. */
const char *reader_name(const struct toml_value *value);

/* Refuse another type. @example, if not NULL, is a good value as it is written in a file. */
int reader_expect(const struct reader *reader, const struct toml_value *value, enum toml_type type,
		  const char *example);

int reader_bool(const struct reader *reader, const struct toml_value *value, bool *result);
int reader_string(const struct reader *reader, const struct toml_value *value, const char **result);
int reader_int(const struct reader *reader, const struct toml_value *value, int min, int max,
	       int *result);
int reader_uint(const struct reader *reader, const struct toml_value *value, unsigned int min,
		unsigned int max, unsigned int *result);

/* The index in @choices, which ends with NULL, of a string in any letter case. */
int reader_choice(const struct reader *reader, const struct toml_value *value,
		  const char *const *choices, unsigned int *result);

/* Refuse anything but a table whose keys are all in @known, which ends with NULL. */
int reader_keys(const struct reader *reader, const struct toml_value *table,
		const char *const *known);

/* Refuse a key that is empty, over 64 bytes, or holds white space. @what: "icon". */
int reader_check_name(const struct reader *reader, const struct toml_value *value,
		      const char *what);
