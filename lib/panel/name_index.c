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

/* Sets @place to where @name is in the sorted order, or belongs. */
static bool search(const struct name_index *index, const char *name, size_t *place)
{
	size_t end = index->count;

	*place = 0;
	while (*place < end) {
		size_t middle = (*place + end) / 2;
		int order = name_compare(name, index->names[index->sorted[middle]]);

		if (!order) {
			*place = middle;
			return true;
		}
		if (order < 0)
			end = middle;
		else
			*place = middle + 1;
	}
	return false;
}

const char *name_index_add(struct name_index *index, const char *name)
{
	size_t count = index->count;
	size_t place;

	if (search(index, name, &place))
		return NULL;
	/* The arrays double whenever the count reaches a power of two. */
	if (!(count & (count - 1))) {
		size_t room = MAX(2 * count, 1);

		index->names = xreallocarray(index->names, room, sizeof(*index->names));
		index->sorted = xreallocarray(index->sorted, room, sizeof(*index->sorted));
	}
	memmove(&index->sorted[place + 1], &index->sorted[place],
		(count - place) * sizeof(*index->sorted));
	index->sorted[place] = count;
	index->names[index->count++] = xstrdup(name);
	return index->names[count];
}

int name_index_find(const struct name_index *index, const char *name)
{
	size_t place;

	return search(index, name, &place) ? (int)index->sorted[place] : -ENOENT;
}

void name_index_release(struct name_index *index)
{
	for (size_t i = 0; i < index->count; i++)
		free(index->names[i]);
	free(index->names);
	free(index->sorted);
	*index = (struct name_index){ 0 };
}
