/* SPDX-License-Identifier: MIT */
#include "service/service.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "base/suggest.h"
#include "common/rpc.h"

void complaint_make(struct complaint *complaint, const char *text)
{
	struct error error;

	error_format(&error, EIO, "%s", text);
	if (strcmp(error.text, complaint->last.text) != 0)
		report("%s", error.text);
	complaint->last = error;
}

void complaint_end(struct complaint *complaint, const char *relief)
{
	if (complaint->last.code)
		report("%s", relief);
	complaint->last = (struct error){ 0 };
}

static void detach(struct service *service)
{
	json_decref(service->description);
	service->description = NULL;
	service->hearing_keys = false;
	sd_event_source_set_enabled(service->input, SD_EVENT_OFF);
	service_start_timer(service->retry, RPC_RETRY_MS * MS);
}

static void handle_failure(struct service *service, const struct error *error)
{
	complaint_make(&service->complaint, error->text);
	if (error->code != EREMOTEIO)
		detach(service);
}

static void check(struct service *service, int code)
{
	struct error error;

	if (code >= 0)
		return;
	rpc_error(service->vfd, code, &error);
	handle_failure(service, &error);
}

json_t *service_call(struct service *service, const char *method, json_t *params)
{
	struct error error;

	if (!service->description) {
		json_decref(params);
		return NULL;
	}

	json_t *result = rpc_call(service->vfd, method, params, &error);

	if (!result)
		handle_failure(service, &error);
	return result;
}

/* No event tells of a reload, which may have changed the panel. */
static void check_description(struct service *service)
{
	json_t *description = service_call(service, "describe", NULL);

	if (service->description && !json_equal(description, service->description))
		detach(service);
	json_decref(description);
}

void service_begin(struct service *service, const char *layer)
{
	check_description(service);
	service->layer = layer;
	if (service->description)
		check(service, vfd_begin(service->vfd));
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
	if (service->description)
		check(service, vfd_commit(service->vfd));
}

static json_t *panel_list(const json_t *description, const char *kind)
{
	return json_object_get(json_object_get(description, "panel"), kind);
}

bool service_has(const struct service *service, const char *kind, const char *name)
{
	json_t *item;
	size_t i;

	json_array_foreach(panel_list(service->description, kind), i, item) {
		if (!strcmp(json_is_string(item) ? json_string_value(item) :
						   rpc_get_string(item, "name"),
			    name))
			return true;
	}
	return false;
}

void service_want_keys(struct service *service, bool wanted)
{
	if (wanted == service->hearing_keys || !service->description)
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

static int attach(struct service *service, struct error *error)
{
	if (rpc_connect(service->vfd, error) < 0)
		return -error->code;

	json_t *description = rpc_call(service->vfd, "describe", NULL, error);

	if (!description || measure_field(service, description, error) < 0) {
		json_decref(description);
		return -error->code;
	}
	service->description = description;
	service->has_worked = true;
	sd_event_source_set_enabled(service->input, SD_EVENT_ON);
	complaint_end(&service->complaint, "connected to vfdd");
	service->on_attach(service);
	return 0;
}

static int on_retry(sd_event_source *source, uint64_t time, void *data)
{
	struct service *service = data;
	struct error error;

	if (!attach(service, &error))
		return 0;
	complaint_make(&service->complaint, error.text);
	if (!service->has_worked && !rpc_is_down(error.code) && error.code != ETIMEDOUT &&
	    error.code != EUSERS)
		return sd_event_exit(service->event, EXIT_FAILED);
	detach(service);
	return 0;
}

static void on_message(struct vfd *vfd, const struct vfd_message *message, void *data)
{
	struct service *service = data;
	const char *action = vfd_message_string(message, "action");
	bool repeat = !strcmp(action, "repeat");

	/* Without a display of its own, a subscription hears them all. */
	if (strcmp(vfd_message_string(message, "display"),
		   rpc_get_string(service->description, "display")) != 0)
		return;
	if (repeat || !strcmp(action, "down"))
		service->on_key(service, vfd_message_string(message, "key"), repeat);
}

static int on_input(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct service *service = data;

	check(service, vfd_dispatch(service->vfd, 0));
	return 0;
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
	sd_event_source_set_time(timer, (clock_now(&monotonic_clock) + delay + US - 1) / US);
	sd_event_source_set_enabled(timer, SD_EVENT_ONESHOT);
}

void service_init(struct service *service)
{
	signal(SIGPIPE, SIG_IGN);
	service->vfd = rpc_new(service->socket_path, service->display);
	vfd_set_handler(service->vfd, on_message, service);

	must_succeed(sd_event_new(&service->event));
	must_succeed(sd_event_set_signal_exit(service->event, true));
	must_succeed(vfd_fd(service->vfd));
	must_succeed(sd_event_add_io(service->event, &service->input, vfd_fd(service->vfd), EPOLLIN,
				     on_input, service));
	sd_event_source_set_enabled(service->input, SD_EVENT_OFF);
	service->retry = service_new_timer(service, on_retry, service);
	service_start_timer(service->retry, 0);
}

enum exit_status service_run(struct service *service)
{
	return sd_event_loop(service->event) ? EXIT_FAILED : EXIT_DONE;
}

void service_release(struct service *service)
{
	json_decref(service->description);
	sd_event_source_unref(service->retry);
	sd_event_source_disable_unref(service->input);
	sd_event_unref(service->event);
	vfd_free(service->vfd);
}
