/* SPDX-License-Identifier: MIT */
/* What the services share: common options, an event loop, and a hold on the display. */
#pragma once

/* The connection is made again when it is lost. While the daemon is away, requests do nothing. */

#include <jansson.h>
#include <stdbool.h>
#include <systemd/sd-event.h>

#include "base/clock.h"
#include "common/reconnector.h"
#include "common/report.h"
#include "common/usage.h"

/* Above what a plain `vfdctl text` left behind, and below a notice. */
#define SERVICE_PRIORITY 60

/* Start with all zero but for the priority and the two handlers. */
struct service {
	const char *socket_path;
	const char *display;
	const char *field;
	int priority;

	/* The connection or the panel is new: everything must be sent again. */
	void (*on_attach)(struct service *service);
	void (*on_key)(struct service *service, const char *key, bool repeat);

	sd_event *event;
	struct reconnector daemon;
	int cells; /* of the field */

	/* Private. */
	sd_event_source *input;
	sd_event_source *retry;
	const char *layer;
	uint64_t changed_at; /* on the wall clock */
	bool resending;
	bool hearing_keys;
	struct log_once logged;
};

/* usage_parse() for the program's own @options and those of every service. */
void service_parse_options(struct service *service, const char *intro,
			   const struct option_spec *options, char **argv);

/* Like service_new_timer(), this exits if the system has no resources for it. */
void service_init(struct service *service);
void service_release(struct service *service);

/* Run until a signal. Fails if the first daemon to answer lacks the display or the field. */
enum exit_status service_run(struct service *service);

/* A timer that is stopped, and that fires once for each start. The caller drops it. */
sd_event_source *service_new_timer(struct service *service, sd_event_time_handler_t handler,
				   void *data);
void service_start_timer(sd_event_source *timer, uint64_t delay);

/* Whether the panel has @name among its "icons", "bars" or "keys". */
bool service_has(const struct service *service, const char *kind, const char *name);

/* The daemon polls the keys only while somebody wants them. */
void service_want_keys(struct service *service, bool wanted);

/* Consumes @params. Returns the result, which the caller drops, or NULL. */
json_t *service_call(struct service *service, const char *method, json_t *params);

/*
 * Change an owned @layer in one frame. service_put() consumes @params and adds the layer and,
 * unless it is there, the priority. An icon that the panel lacks is passed over.
 */
void service_begin(struct service *service, const char *layer);
/* The same for content that has not changed: among equal layers, it keeps its old place. */
void service_begin_again(struct service *service, const char *layer);
void service_clear(struct service *service);
void service_put(struct service *service, const char *method, json_t *params);
void service_put_icon(struct service *service, const char *name, bool lit);
void service_commit(struct service *service);
