/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "base/alloc.h"
#include "vfd-mqtt/discovery.h"
#include "vfd-mqtt/order.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A topic, a line feed and a payload; which is read both as a command and as an old config. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	json_auto_t *displays =
		json_pack("{s{ss s{s[{ss}] s[s] s[s]}}}", "p/d", "display", "d", "panel", "fields",
			  "name", "main", "icons", "a/b", "leds", "1");
	AUTO_FREE char *topic = memcpy(xcalloc(size + 1, 1), data, size);
	char *payload = memchr(topic, '\n', size);
	struct order order;
	struct error error;

	if (!payload)
		return 0;
	*payload++ = '\0';

	size_t length = size - (size_t)(payload - topic);
	json_auto_t *config = json_loadb(payload, length, 0, NULL);
	json_auto_t *outline = json_object();

	if (order_read(&order, displays, topic, payload, length, &error) == 0) {
		if (!json_object_get(order.params, "display"))
			abort();
		json_decref(order.params);
	}
	if (discovery_is_ours("p", config))
		discovery_outline(outline, "p", config);
	return 0;
}
