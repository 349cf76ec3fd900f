/* SPDX-License-Identifier: MIT */
#include "common/service.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "common/rpc.h"

static void await_deadline(struct service *service)
{
	uint64_t deadline = service->daemon.deadline;
	uint64_t now = time_now();

	if (deadline == NEVER)
		sd_event_source_set_enabled(service->retry, SD_EVENT_OFF);
	else
		service_start_timer(service->retry, deadline - MIN(deadline, now));
}

static void handle_failure(struct service *service, const struct error *error)
{
	log_once(&service->logged, error->text);
	reconnector_note_failure(&service->daemon, error);
	await_deadline(service);
}

static void check(struct service *service, int code)
{
	struct error error;

	if (code >= 0)
		return;
	rpc_error(service->daemon.vfd, code, &error);
	handle_failure(service, &error);
}

json_t *service_call(struct service *service, const char *method, json_t *params)
{
	struct error error;

	if (!service->daemon.description) {
		json_decref(params);
		return NULL;
	}

	json_t *result = rpc_call(service->daemon.vfd, method, params, &error);

	if (!result)
		handle_failure(service, &error);
	return result;
}

static void begin(struct service *service, const char *layer, bool resending)
{
	service->layer = layer;
	service->resending = resending;
	if (service->daemon.description)
		check(service, vfd_begin(service->daemon.vfd));
}

void service_begin(struct service *service, const char *layer)
{
	service->changed_at = clock_wall_time();
	begin(service, layer, false);
}

void service_begin_again(struct service *service, const char *layer)
{
	begin(service, layer, true);
}

void service_clear(struct service *service)
{
	json_decref(service_call(service, "clear",
				 json_pack("{s:s, s:b}", "layer", service->layer, "owned", true)));
}

void service_put(struct service *service, const char *method, json_t *params)
{
	json_object_update_missing_new(params,
				       json_pack("{s:s, s:b, s:i}", "layer", service->layer,
						 "owned", true, "priority", service->priority));
	if (service->resending && service->changed_at)
		reconnector_backdate(&service->daemon, params, service->changed_at);
	json_decref(service_call(service, method, params));
}

void service_put_icon(struct service *service, const char *name, bool lit)
{
	if (service_has(service, "icons", name))
		service_put(service, "icon",
			    json_pack("{s:s, s:s}", "name", name, "state", lit ? "on" : "off"));
}

void service_commit(struct service *service)
{
	if (service->daemon.description)
		check(service, vfd_commit(service->daemon.vfd));
}

static json_t *panel_list(const json_t *description, const char *kind)
{
	return json_object_get(json_object_get(description, "panel"), kind);
}

bool service_has(const struct service *service, const char *kind, const char *name)
{
	json_t *item;
	size_t i;

	json_array_foreach(panel_list(service->daemon.description, kind), i, item) {
		if (!strcmp(json_is_string(item) ? json_string_value(item) :
						   rpc_get_string(item, "name"),
			    name))
			return true;
	}
	return false;
}

void service_want_keys(struct service *service, bool wanted)
{
	if (wanted == service->hearing_keys || !service->daemon.description)
		return;
	service->hearing_keys = wanted;
	json_decref(service_call(service, wanted ? "subscribe" : "unsubscribe",
				 json_pack("{s:[s]}", "events", "key")));
}

static int measure_field(struct service *service, const json_t *description, struct error *error)
{
	struct suggestion suggestion = { .wanted = service->field };
	json_t *field;
	size_t i;

	json_array_foreach(panel_list(description, "fields"), i, field) {
		if (!service->field || !strcmp(rpc_get_string(field, "name"), service->field)) {
			service->cells = rpc_get_int(field, "cells");
			return 0;
		}
		suggestion_offer(&suggestion, rpc_get_string(field, "name"));
	}
	if (!service->field)
		return error_set(
			error, EINVAL,
			"the panel has no text field; choose another display with --display");
	error_format(error, EINVAL, "the panel has no field \"%s\"", service->field);
	return suggestion_append(&suggestion, error);
}

static int on_attach(struct reconnector *daemon, struct error *error)
{
	struct service *service = container_of(daemon, struct service, daemon);

	if (measure_field(service, daemon->description, error) < 0)
		return -error->code;
	service->hearing_keys = false;
	log_once_reset(&service->logged, "connected to vfdd");
	service->on_attach(service);
	return 0;
}

static void on_loss(struct reconnector *daemon, const struct error *why)
{
	log_once(&container_of(daemon, struct service, daemon)->logged, why->text);
}

static void on_event(struct reconnector *daemon, const char *name, json_t *params)
{
	struct service *service = container_of(daemon, struct service, daemon);
	const char *action = rpc_get_string(params, "action");
	bool repeat = !strcmp(action, "repeat");

	if (repeat || !strcmp(action, "down"))
		service->on_key(service, rpc_get_string(params, "key"), repeat);
}

static int dispatch(struct service *service)
{
	struct error error;

	if (reconnector_dispatch(&service->daemon, &error) < 0) {
		log_once(&service->logged, error.text);
		if (!service->daemon.has_attached && !rpc_is_down(error.code) &&
		    error.code != EUSERS)
			return sd_event_exit(service->event, EXIT_FAILED);
	}
	await_deadline(service);
	return 0;
}

static int on_retry(sd_event_source *source, uint64_t time, void *data)
{
	return dispatch(data);
}

static int on_input(sd_event_source *source, int fd, uint32_t events, void *data)
{
	return dispatch(data);
}

static void must_succeed(int code)
{
	if (code >= 0)
		return;
	report("cannot set up the event loop: %s", strerror(-code));
	exit(EXIT_FAILED);
}

sd_event_source *service_new_timer(struct service *service, sd_event_time_handler_t handler,
				   void *data)
{
	sd_event_source *timer;

	must_succeed(sd_event_add_time(service->event, &timer, CLOCK_MONOTONIC, 0, MS / US, handler,
				       data));
	sd_event_source_set_enabled(timer, SD_EVENT_OFF);
	return timer;
}

void service_start_timer(sd_event_source *timer, uint64_t delay)
{
	sd_event_source_set_time(timer, (time_now() + delay + US - 1) / US);
	sd_event_source_set_enabled(timer, SD_EVENT_ONESHOT);
}

void service_parse_options(struct service *service, const char *intro,
			   const struct option_spec *options, char **argv)
{
	const struct option_spec shared[] = {
		{ SOCKET_OPTION, .text = &service->socket_path },
		{ "--display", "NAME", "the display (the first)", 'd', .text = &service->display },
		{ "--field", "NAME", "the text field (the panel's default)",
		  .text = &service->field },
		{ "--priority", "N", "the layer's priority, 0 to 100 (60)",
		  .number = &service->priority, .most = 100 },
		{ 0 },
	};

	usage_parse(&(struct usage){ intro, options, shared }, argv);
}

void service_init(struct service *service)
{
	signal(SIGPIPE, SIG_IGN);
	service->daemon = (struct reconnector){
		.vfd = rpc_new(service->socket_path, service->display),
		.display = service->display,
		.on_attach = on_attach,
		.on_loss = on_loss,
		.on_event = on_event,
	};

	must_succeed(sd_event_new(&service->event));
	must_succeed(sd_event_set_signal_exit(service->event, true));
	must_succeed(vfd_fd(service->daemon.vfd));
	must_succeed(sd_event_add_io(service->event, &service->input, vfd_fd(service->daemon.vfd),
				     EPOLLIN, on_input, service));
	service->retry = service_new_timer(service, on_retry, service);
	service_start_timer(service->retry, 0);
}

enum exit_status service_run(struct service *service)
{
	return sd_event_loop(service->event) ? EXIT_FAILED : EXIT_DONE;
}

void service_release(struct service *service)
{
	reconnector_release(&service->daemon);
	sd_event_source_unref(service->retry);
	sd_event_source_disable_unref(service->input);
	sd_event_unref(service->event);
	vfd_free(service->daemon.vfd);
}
