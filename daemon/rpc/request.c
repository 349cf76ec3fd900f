/* SPDX-License-Identifier: MIT */
#include "rpc/request.h"

#include <string.h>

#include "rpc/message.h"
#include "rpc/params.h"

static bool is_too_deep(const char *line, size_t length)
{
	bool in_string = false;
	int depth = 0;

	for (size_t i = 0; i < length && depth <= REQUEST_MAX_NESTING; i++) {
		if (line[i] == '"')
			in_string = !in_string;
		else if (in_string)
			i += line[i] == '\\';
		else if (line[i] == '[' || line[i] == '{')
			depth++;
		else if (line[i] == ']' || line[i] == '}')
			depth--;
	}
	return depth > REQUEST_MAX_NESTING;
}

json_t *request_parse_line(const char *line, size_t length, struct error *error)
{
	json_error_t syntax;

	/* jansson lets a NUL pass after a number. */
	if (memchr(line, '\0', length)) {
		error_format(error, FAULT_PARSE, "not JSON: the line holds a NUL byte");
		return NULL;
	}
	if (is_too_deep(line, length)) {
		error_format(error, FAULT_LIMIT,
			     "the request is nested deeper than the limit of %d",
			     REQUEST_MAX_NESTING);
		return NULL;
	}

	json_t *json = json_loadb(line, length, JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &syntax);

	if (!json && json_error_code(&syntax) == json_error_null_character)
		error_format(error, FAULT_PARSE, "a string cannot hold \\u0000");
	else if (!json)
		error_format(error, FAULT_PARSE, "not JSON: %s; send one whole request a line",
			     syntax.text);
	return json;
}

/* A misspelt "params" must not turn into a call with none. */
static int check_members(json_t *json, struct error *error)
{
	static const char *const members[] = { "id", "method", "params", "jsonrpc", NULL };
	const char *name;
	json_t *value;

	json_object_foreach(json, name, value)
		if (choice_index(members, name) < 0)
			return error_set(
				error, FAULT_REQUEST,
				"a request has no member \"%.64s\"; arguments go in \"params\"",
				name);
	return 0;
}

int request_read(struct request *request, json_t *json, struct error *error)
{
	json_t *id = json_object_get(json, "id");
	const char *version = param_string(json, "jsonrpc");

	*request = (struct request){
		.id = json_is_string(id) || json_is_number(id) || json_is_null(id) ? id : NULL,
		.method = param_string(json, "method"),
		.params = json_object_get(json, "params"),
	};
	if (!request->method)
		return error_set(
			error, FAULT_REQUEST,
			"a request is an object with a string as its method: {\"id\":1,\"method\":\"status\"}");
	if (id != request->id)
		return error_set(error, FAULT_REQUEST, "\"id\" must be a string, a number or null");
	if (param_given(json, "jsonrpc") && (!version || strcmp(version, "2.0") != 0))
		return error_set(error, FAULT_REQUEST, "\"jsonrpc\" must be \"2.0\", or left out");
	if (request->params && !json_is_object(request->params) && !json_is_array(request->params))
		return error_set(error, FAULT_REQUEST, "\"params\" must be an object, or left out");
	return check_members(json, error);
}
