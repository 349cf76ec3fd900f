/* SPDX-License-Identifier: MIT */
/* Named parameters are checked against a table first, so that reading them cannot fail. */
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "base/error.h"

enum param_type {
	PARAM_STRING,
	PARAM_STRING_OR_INTEGER,
	PARAM_BOOLEAN,
	PARAM_INTEGER,
	PARAM_NUMBER,
};

/* A table ends with an entry that has no name. */
struct param {
	const char *name;
	enum param_type type;
	bool required;
	bool is_list;		    /* an array of that type */
	double min, max;	    /* of a number */
	const char *const *choices; /* of a string; optional, and ends with NULL */
};

/* @tables ends with NULL. @params may be NULL. The error's code is EINVAL. */
int params_check(const struct param *const *tables, json_t *params, struct error *error);

/* How many of @names, which ends with NULL, are given. */
size_t params_count(const json_t *params, const char *const *names);

bool param_given(const json_t *params, const char *name);

/* What is not given reads as NULL, false or 0, which is also the first choice. */
const char *param_string(const json_t *params, const char *name);
bool param_boolean(const json_t *params, const char *name);
double param_number(const json_t *params, const char *name);
int param_integer(const json_t *params, const char *name);
unsigned int param_choice(const json_t *params, const char *name, const char *const *choices);

/* A PARAM_STRING_OR_INTEGER as text, for which it may use @number. */
#define PARAM_NUMBER_SIZE 12
const char *param_name(const json_t *params, const char *name, char number[PARAM_NUMBER_SIZE]);

/* The place of @text among @choices, or -1. */
int choice_index(const char *const *choices, const char *text);
