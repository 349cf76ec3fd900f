/* SPDX-License-Identifier: MIT */
#include "vfdctl/names.h"

void names_collect(json_t *names, const json_t *list, const char *member)
{
	json_t *entry;
	size_t index;

	json_array_foreach(list, index, entry) {
		json_t *name = json_is_object(entry) ? json_object_get(entry, member) : entry;

		if (json_is_string(name) && !names_contain(names, json_string_value(name)))
			json_array_append(names, name);
	}
}

json_t *describe_displays(struct ctl *ctl)
{
	json_t *status = ctl_call(ctl, "status", NULL);
	json_t *descriptions = status ? json_array() : NULL;
	const json_t *display;
	size_t index;

	json_array_foreach(json_object_get(status, "displays"), index, display) {
		json_t *params = json_pack("{ss}", "display", rpc_get_string(display, "name"));

		if (json_array_append_new(descriptions, ctl_call(ctl, "describe", params)) < 0) {
			json_decref(descriptions);
			descriptions = NULL;
			break;
		}
	}
	json_decref(status);
	return descriptions;
}

void names_collect_keys(json_t *names, const json_t *description)
{
	const json_t *keys = json_object_get(json_object_get(description, "panel"), "keys");

	names_collect(names, keys, "name");
	names_collect(names, keys, "at");
}
