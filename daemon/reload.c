/* SPDX-License-Identifier: MIT */
#include "reload.h"

#include <inttypes.h>
#include <systemd/sd-daemon.h>

#include "config.h"
#include "daemon.h"
#include "log.h"
#include "rpc/events.h"
#include "rpc/message.h"

static struct settings *apply_config(struct daemon *daemon, struct error *error)
{
	static struct log_limit warnings;
	const char *source;
	struct settings *settings = config_load(daemon->config_path, &source, error);

	if (!settings) {
		error->code = FAULT_CONFIG;
		return NULL;
	}
	config_log_warnings(settings, &warnings);
	if (displays_apply(&daemon->displays, settings, error) < 0) {
		error->code = FAULT_UNAVAILABLE;
		settings_free(settings);
		return NULL;
	}
	daemon->rpc.config_source = source;
	return settings;
}

struct settings *reload_config(struct rpc_context *context, struct error *error)
{
	struct daemon *daemon = container_of(context, struct daemon, rpc);

	if (daemon->announced)
		sd_notifyf(false, "RELOADING=1\nMONOTONIC_USEC=%" PRIu64, time_now() / US);
	daemon->announced = false;

	json_t *snapshot = state_snapshot(daemon->state);
	struct settings *settings = apply_config(daemon, error);

	if (settings) {
		log_info("reloaded %s", daemon->rpc.config_source);
		state_follow_reload(daemon->state, snapshot);
	} else {
		json_decref(snapshot);
		log_error("not reloaded, the old set-up stays: %s", error->text);
	}
	events_update_demand(context);
	displays_run(&daemon->displays);
	daemon_tell_systemd(daemon);
	if (!settings) {
		sd_notifyf(false, "STATUS=Not reloaded: %s", error->text);
		return NULL;
	}
	events_send_reload(context);
	/* This is how clients of release 0.1 learn of a reload. */
	for (size_t i = 0; i < daemon->displays.count; i++)
		events_send_health(context, daemon->displays.all[i]);
	return settings;
}
