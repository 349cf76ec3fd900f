/* SPDX-License-Identifier: MIT */
#include "toml/toml_tree.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"

static int compare_keys(const void *left, const void *right)
{
	const struct toml_value *a = left;
	const struct toml_value *b = right;

	if (a->key_length != b->key_length)
		return a->key_length < b->key_length ? -1 : 1;
	return memcmp(a->key, b->key, a->key_length);
}

static char *copy_text(const char *text, size_t length)
{
	return memcpy(xcalloc(length + 1, 1), text, length);
}

struct toml_node *toml_node_add(struct toml_node *parent, const struct buffer *key,
				unsigned int line, enum toml_origin origin)
{
	struct toml_node *node = xcalloc(1, sizeof(*node));

	node->value.type = TOML_TABLE;
	node->value.line = line;
	node->origin = origin;
	if (!parent)
		return node;

	node->depth = parent->depth + 1;
	node->value.parent = &parent->value;
	if (parent->last)
		parent->last->value.next = &node->value;
	else
		parent->value.first = &node->value;
	parent->last = node;
	parent->value.count++;
	if (key) {
		node->value.key = copy_text(buffer_text(key), key->length);
		node->value.key_length = key->length;
		if (!tsearch(node, &parent->index, compare_keys))
			abort();
	}
	return node;
}

struct toml_node *toml_node_find(const struct toml_node *table, const char *key, size_t length)
{
	const struct toml_value wanted = { .key = (char *)key, .key_length = length };
	struct toml_node **found = tfind(&wanted, &table->index, compare_keys);

	return found ? *found : NULL;
}

void toml_node_set_text(struct toml_node *node, enum toml_type type, const char *text,
			size_t length)
{
	node->value.type = type;
	node->value.string = copy_text(text, length);
	node->value.length = length;
}

bool toml_is_dotted(const struct toml_value *value)
{
	return container_of(value, struct toml_node, value)->origin == ORIGIN_DOTTED;
}

const struct toml_value *toml_get(const struct toml_value *table, const char *key)
{
	if (!table)
		return NULL;

	const struct toml_node *found =
		toml_node_find(container_of(table, struct toml_node, value), key, strlen(key));

	return found ? &found->value : NULL;
}

static void keep_node(void *node)
{
}

void toml_free(struct toml_value *root)
{
	while (root) {
		struct toml_node *node = container_of(root, struct toml_node, value);

		root = root->next;
		tdestroy(node->index, keep_node);
		toml_free(node->value.first);
		free(node->value.key);
		free(node->value.string);
		free(node);
	}
}

const char *toml_type_name(enum toml_type type)
{
	static const char *const names[] = {
		[TOML_STRING] = "a string",
		[TOML_INTEGER] = "a whole number",
		[TOML_FLOAT] = "a decimal fraction",
		[TOML_BOOLEAN] = "true or false",
		[TOML_DATETIME] = "a date and time",
		[TOML_LOCAL_DATETIME] = "a date and time",
		[TOML_LOCAL_DATE] = "a date",
		[TOML_LOCAL_TIME] = "a time",
		[TOML_ARRAY] = "a list",
		[TOML_TABLE] = "a table",
	};

	return names[type];
}
