/* SPDX-License-Identifier: MIT */
/* Names, found in any letter case. */
#pragma once

#include <stddef.h>

/* In the order in which they were added. All zero is empty. */
struct name_index {
	char **names;
	size_t count;
	size_t *buckets; /* a hash table, at most half full, of positions in @names plus one */
	size_t bucket_count;
};

/* Like strcmp(), but blind to letter case, whatever the locale. */
int name_compare(const char *a, const char *b);

/* Returns the index's own copy of @name, or NULL if it has that name already. */
const char *name_index_add(struct name_index *index, const char *name);

/* Returns the position of @name, or -ENOENT. */
int name_index_find(const struct name_index *index, const char *name);

void name_index_release(struct name_index *index);
