/* SPDX-License-Identifier: MIT */
/* The tree of values, as the TOML parser builds it. */
#pragma once

#include "base/buffer.h"
#include "toml/toml.h"

/* How a value came to be, which decides what may still be added to it. */
enum toml_origin {
	ORIGIN_VALUE,	/* written after `=`, and complete */
	ORIGIN_IMPLIED, /* the a of [a.b] */
	ORIGIN_HEADER,	/* [a], or the array of [[a]] */
	ORIGIN_DOTTED,	/* the a of a.b = 1 */
};

struct toml_node {
	struct toml_value value;
	enum toml_origin origin;
	unsigned int depth;
	struct toml_node *last;
	void *index; /* a balanced tree of a table's keys, which no choice of keys can slow */
};

/* An empty table at the end of @parent. @key is NULL in an array; both are for the root. */
struct toml_node *toml_node_add(struct toml_node *parent, const struct buffer *key,
				unsigned int line, enum toml_origin origin);
struct toml_node *toml_node_find(const struct toml_node *table, const char *key, size_t length);

/* Store a copy of @text, which may hold NULs. */
void toml_node_set_text(struct toml_node *node, enum toml_type type, const char *text,
			size_t length);
