/* SPDX-License-Identifier: MIT */
/* Splitting a text into what a reader takes for characters. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define GRAPHEME_MAX 16
#define REPLACEMENT_CHARACTER 0xFFFD

/* What a reader takes for one character: composed (NFC), and without what is invisible. */
struct grapheme {
	int32_t codepoints[GRAPHEME_MAX];
	size_t count; /* 0 if all of it is invisible */
};

/*
 * Read the first grapheme of @text, which is not empty, and return the bytes that it takes. A
 * broken UTF-8 sequence reads as REPLACEMENT_CHARACTER.
 */
size_t grapheme_read(struct grapheme *grapheme, const char *text, size_t length);
