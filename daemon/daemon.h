/* SPDX-License-Identifier: MIT */
#pragma once

#include "display/displays.h"
#include "rpc/context.h"
#include "state.h"
#include "wall_clock.h"

/* All that the methods act on. */
struct daemon {
	const char *config_path; /* NULL for the default */
	const char *config_source;
	struct displays displays;
	struct clients clients;
	struct state *state;
	struct wall_clock *wall_clock;
	bool announced; /* systemd knows that we are ready */
};

void daemon_init(struct daemon *daemon, sd_event *event, const char *config_path);

/* Takes the displays out of @settings. The two paths may be NULL. */
int daemon_start(struct daemon *daemon, struct settings *settings, const char *state_path,
		 const char *trace_path, struct error *error);

/* Also after a start that failed. */
void daemon_stop(struct daemon *daemon);

/*
 * Returns the new config's warnings, as settings that the caller frees, or NULL with the old
 * set-up running and FAULT_CONFIG or FAULT_UNAVAILABLE.
 */
struct settings *daemon_reload(struct daemon *daemon, struct error *error);

/* Free a client, and all that lasts only as long as it does. */
void daemon_drop_client(struct daemon *daemon, struct client *client);
