/* SPDX-License-Identifier: MIT */
/* A parser for TOML 1.0 that reads the text once, and finds a key in logarithmic time. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

#define TOML_MAX_DEPTH 32

enum toml_type {
	TOML_STRING,
	TOML_INTEGER,
	TOML_FLOAT,
	TOML_BOOLEAN,
	TOML_DATETIME, /* with an offset from UTC */
	TOML_LOCAL_DATETIME,
	TOML_LOCAL_DATE,
	TOML_LOCAL_TIME,
	TOML_ARRAY,
	TOML_TABLE,
};

/* Strings and keys are UTF-8 and end with a NUL; an escape can put another within them. */
struct toml_value {
	enum toml_type type;
	unsigned int line; /* where the value starts, which is also where its key is */
	char *key;	   /* NULL for the root and in an array */
	size_t key_length;
	struct toml_value *parent;
	struct toml_value *next; /* in the same table or array, in the order of the text */

	char *string; /* of a string, or a date or time as it was written */
	size_t length;
	int64_t integer;
	double real;
	bool boolean;

	struct toml_value *first; /* of a table or array */
	size_t count;
};

/* Visit what a table or array holds. A NULL @container is empty. */
#define toml_foreach(item, container) \
	for (const struct toml_value *(item) = toml_first(container); (item); (item) = (item)->next)

static inline const struct toml_value *toml_first(const struct toml_value *container)
{
	return container ? container->first : NULL;
}

/* Returns the root table. An error reads `NAME:LINE: cause; cure`. */
struct toml_value *toml_parse(const char *text, size_t length, const char *name,
			      struct error *error);

/* The same, but true and false may be in any letter case, like every other value in our files. */
struct toml_value *toml_parse_any_case(const char *text, size_t length, const char *name,
				       struct error *error);

void toml_free(struct toml_value *root);

/* NULL if there is no such key, or if @table is NULL or not a table. */
const struct toml_value *toml_get(const struct toml_value *table, const char *key);

/* Whether @value is a table that a dotted key made: the a of a.b = 1. */
bool toml_is_dotted(const struct toml_value *value);

/* For messages: "a string", "a whole number", "a list" and so on. */
const char *toml_type_name(enum toml_type type);
