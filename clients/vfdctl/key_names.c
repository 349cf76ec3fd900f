/* SPDX-License-Identifier: MIT */
#include "vfdctl/key_names.h"

#include <errno.h>
#include <strings.h>

#include "base/suggest.h"

void key_names_collect(json_t *known, const json_t *description)
{
	const json_t *keys = json_object_get(json_object_get(description, "panel"), "keys");

	names_collect(known, keys, "name");
	names_collect(known, keys, "at");
	names_collect(known, json_object_get(description, "matrix"), NULL);
}

int key_names_check(const json_t *known, bool readable, const char *name, struct error *error)
{
	struct suggestion suggestion = { .wanted = name };
	const json_t *entry;
	size_t index;

	if (!readable)
		return error_set(
			error, ENOTSUP,
			"no key can be read: that needs a chip with inputs, and its \"dout\" wired");
	if (!json_array_size(known))
		return error_set(error, ENOTSUP,
				 "keys on an ADC input must be named in the panel file; "
				 "run \"vfdctl map\", or see the values with \"vfdctl inputs\"");
	if (!name || names_contain(known, name))
		return 0;
	json_array_foreach(known, index, entry)
		suggestion_offer(&suggestion, json_string_value(entry));
	error_format(error, EINVAL, "there is no key \"%s\"", name);
	return suggestion_append(&suggestion, error);
}

bool key_names_match(const json_t *event, const char *name)
{
	return strcasecmp(name, rpc_get_string(event, "key")) == 0 ||
	       strcasecmp(name, rpc_get_string(event, "at")) == 0;
}
