/* SPDX-License-Identifier: MIT */
#include "panel/name_index.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "base/alloc.h"
#include "base/utf8.h"

#define BEYOND_UNICODE 0x110000
#define FIRST_BUCKET_COUNT 8

static int32_t take_letter(const char **text)
{
	uint32_t letter = (unsigned char)**text;
	size_t length;

	if (letter < 0x80) {
		(*text)++;
		return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
	}
	length = utf8_decode(*text, strnlen(*text, UTF8_MAX), &letter);
	if (!length)
		return BEYOND_UNICODE + (unsigned char)*(*text)++;
	*text += length;
	return utf8proc_tolower(utf8proc_toupper(letter));
}

int name_compare(const char *a, const char *b)
{
	int32_t left;
	int32_t right;

	do {
		left = take_letter(&a);
		right = take_letter(&b);
	} while (left && left == right);
	return left - right;
}

/* FNV-1a, over letters. */
static uint32_t hash(const char *name)
{
	uint32_t value = 2166136261U;

	while (*name)
		value = (value ^ take_letter(&name)) * 16777619U;
	return value;
}

/* The bucket that holds @name, or the empty one where it belongs. */
static size_t *bucket_for(const struct name_index *index, const char *name)
{
	for (size_t i = hash(name);; i++) {
		size_t *bucket = &index->buckets[i & (index->bucket_count - 1)];

		if (!*bucket || !name_compare(name, index->names[*bucket - 1]))
			return bucket;
	}
}

static void grow(struct name_index *index)
{
	index->bucket_count = MAX(2 * index->bucket_count, FIRST_BUCKET_COUNT);
	index->names = xreallocarray(index->names, index->bucket_count / 2, sizeof(*index->names));
	free(index->buckets);
	index->buckets = xcalloc(index->bucket_count, sizeof(*index->buckets));
	for (size_t i = 0; i < index->count; i++)
		*bucket_for(index, index->names[i]) = i + 1;
}

const char *name_index_add(struct name_index *index, const char *name)
{
	size_t *bucket;

	if (index->count == index->bucket_count / 2)
		grow(index);
	bucket = bucket_for(index, name);
	if (*bucket)
		return NULL;
	index->names[index->count] = xstrdup(name);
	*bucket = ++index->count;
	return index->names[*bucket - 1];
}

int name_index_find(const struct name_index *index, const char *name)
{
	size_t bucket = index->count ? *bucket_for(index, name) : 0;

	return bucket ? (int)bucket - 1 : -ENOENT;
}

void name_index_release(struct name_index *index)
{
	for (size_t i = 0; i < index->count; i++)
		free(index->names[i]);
	free(index->names);
	free(index->buckets);
	*index = (struct name_index){ 0 };
}
