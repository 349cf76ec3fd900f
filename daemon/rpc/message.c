/* SPDX-License-Identifier: MIT */
#include "rpc/message.h"

#include <string.h>

/* Enough for a time to the millisecond, and short of the digits that show 0.1 as inexact. */
#define RESULT_PRECISION JSON_REAL_PRECISION(15)

struct reason {
	int fault;
	int code;
	const char *name;
};

static const struct reason reasons[] = {
	{ FAULT_PARSE, -32700, "parse_error" },
	{ FAULT_REQUEST, -32600, "invalid_request" },
	{ FAULT_METHOD, -32601, "unknown_method" },
	{ FAULT_PARAMS, -32602, "invalid_params" },
	{ FAULT_DISPLAY, -32602, "unknown_display" },
	{ FAULT_NAME, -32602, "unknown_name" },
	{ FAULT_LIMIT, 1, "limit" },
	{ FAULT_UNSUPPORTED, 2, "unsupported" },
	{ FAULT_NOT_SIMULATED, 3, "not_simulated" },
	{ FAULT_FAILED, 4, "display_failed" },
	{ FAULT_CONFIG, 5, "bad_config" },
	{ FAULT_UNAVAILABLE, 6, "unavailable" },
	{ FAULT_BUSY, 7, "busy" },
};

static const struct reason *find_reason(int fault)
{
	static const struct reason internal = { 0, -32603, "internal" };

	for (size_t i = 0; i < ARRAY_SIZE(reasons); i++)
		if (reasons[i].fault == fault)
			return &reasons[i];
	return &internal;
}

static void add_text(struct buffer *out, const char *text)
{
	buffer_append(out, text, strlen(text));
}

static int on_dump(const char *bytes, size_t length, void *out)
{
	buffer_append(out, bytes, length);
	return 0;
}

static void add_json(struct buffer *out, const json_t *value, size_t flags)
{
	json_dump_callback(value ? value : json_null(), on_dump, out,
			   JSON_COMPACT | JSON_ENCODE_ANY | flags);
}

static void add_reply(struct buffer *out, const json_t *id, const char *member, const json_t *value)
{
	add_text(out, "{\"jsonrpc\":\"2.0\",\"id\":");
	add_json(out, id, 0);
	add_text(out, member);
	add_json(out, value, RESULT_PRECISION);
	add_text(out, "}");
}

void message_result(struct buffer *out, const json_t *id, const json_t *result)
{
	add_reply(out, id, ",\"result\":", result);
}

void message_error(struct buffer *out, const json_t *id, const struct error *error)
{
	const struct reason *reason = find_reason(error->code);
	json_t *object = json_pack("{si ss s{ss}}", "code", reason->code, "message", error->text,
				   "data", "reason", reason->name);

	add_reply(out, id, ",\"error\":", object);
	json_decref(object);
}

void message_event(struct buffer *out, const char *name, const json_t *params)
{
	buffer_printf(out, "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":", name);
	add_json(out, params, RESULT_PRECISION);
	add_text(out, "}");
}
