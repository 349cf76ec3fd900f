/* SPDX-License-Identifier: MIT */
#include <stdio.h>
#include <string.h>

#include "common/rpc.h"
#include "vfd-mpd/format.h"
#include "vfd-mpd/player.h"

/* Within the daemon's limit even if every byte has to be replaced by U+FFFD. */
#define MAX_TITLE 1024

#define POPUP_MS 2000
#define POPUP_PRIORITY 80
#define DISC "disc"

static const char usage[] =
	"Usage: vfd-mpd [OPTION]...\n"
	"Show what MPD plays on a vfdd display, and control it with the panel's keys.\n"
	"\n"
	"      --host HOST       MPD's host or socket ($MPD_HOST, else the local MPD)\n"
	"  -p, --port PORT       MPD's port ($MPD_PORT, else 6600)\n"
	"      --format FORMAT   what to show, such as '[%artist% - ]%title%'\n" SERVICE_USAGE;

static const struct binding {
	const char *key;
	enum player_command command;
	bool repeats;
} bindings[] = {
	{ "play", PLAYER_PLAY },
	{ "pause", PLAYER_PAUSE },
	{ "stop", PLAYER_STOP },
	{ "next", PLAYER_NEXT },
	{ "previous", PLAYER_PREVIOUS },
	{ "volume-up", PLAYER_LOUDER, true },
	{ "volume-down", PLAYER_SOFTER, true },
};

struct bridge {
	struct service service;
	struct player player;
	const char *format;
	int volume; /* as last seen; negative if unknown */
};

static void put_text(struct service *service, const char *text, json_t *params)
{
	json_object_update_new(params, json_pack("{s:o, s:s*}", "text", rpc_string(text), "field",
						 service->field));
	service_put(service, "text", params);
}

static void put_title(struct bridge *bridge)
{
	struct buffer title = { 0 };
	size_t length = MAX_TITLE;

	format_song(&title, bridge->format, bridge->player.song);
	while (length && length < title.length && (title.data[length] & 0xC0) == 0x80)
		length--;
	buffer_truncate(&title, length);
	put_text(&bridge->service, buffer_text(&title), json_object());
	buffer_release(&title);
}

static void put_indicators(struct service *service, const struct mpd_status *status)
{
	bool playing = mpd_status_get_state(status) == MPD_STATE_PLAY;

	service_put_icon(service, "play", playing);
	service_put_icon(service, "pause", !playing);
	service_put_icon(service, "repeat", mpd_status_get_repeat(status));
	service_put_icon(service, "random", mpd_status_get_random(status));
	service_put_icon(service, DISC, true);
	if (service_has(service, "bars", DISC))
		service_put(service, "bar",
			    playing ? json_pack("{s:s, s:b}", "name", DISC, "spin", true) :
				      json_pack("{s:s, s:i}", "name", DISC, "percent", 100));
}

static void show_song(struct bridge *bridge)
{
	const struct player *player = &bridge->player;

	service_begin(&bridge->service, "mpd");
	if (player->song && mpd_status_get_state(player->status) != MPD_STATE_STOP) {
		put_title(bridge);
		put_indicators(&bridge->service, player->status);
	} else {
		service_clear(&bridge->service);
	}
	service_commit(&bridge->service);
}

static void show_volume(struct service *service, int volume)
{
	bool roomy = service->cells >= (int)strlen("VOL 100");
	char text[sizeof("VOL -2147483648")];

	snprintf(text, sizeof(text), "%s%d", roomy ? "VOL " : "", volume);
	service_begin(service, "volume");
	put_text(service, text,
		 json_pack("{s:i, s:i}", "for_ms", POPUP_MS, "priority",
			   MAX(POPUP_PRIORITY, service->priority)));
	service_commit(service);
}

static void on_change(struct player *player)
{
	struct bridge *bridge = container_of(player, struct bridge, player);
	int volume = player->status ? mpd_status_get_volume(player->status) : -1;

	show_song(bridge);
	if (volume >= 0 && bridge->volume >= 0 && volume != bridge->volume)
		show_volume(&bridge->service, volume);
	bridge->volume = volume;
}

static void on_attach(struct service *service)
{
	service_want_keys(service, true);
	show_song(container_of(service, struct bridge, service));
}

static void on_key(struct service *service, const char *key, bool repeat)
{
	struct bridge *bridge = container_of(service, struct bridge, service);

	for (size_t i = 0; i < ARRAY_SIZE(bindings); i++) {
		enum player_command command = bindings[i].command;

		if (strcmp(bindings[i].key, key) != 0 || (repeat && !bindings[i].repeats))
			continue;
		if (command == PLAYER_PLAY && !service_has(service, "keys", "pause"))
			command = PLAYER_TOGGLE;
		player_command(&bridge->player, command);
	}
}

static void parse_options(struct bridge *bridge, int argc, char **argv)
{
	static const struct option options[] = {
		{ "host", required_argument, NULL, 'H' },
		{ "port", required_argument, NULL, 'p' },
		{ "format", required_argument, NULL, 'f' },
		SERVICE_OPTIONS,
	};
	struct error error;
	int option;

	while ((option = service_next_option(&bridge->service, argc, argv, options, usage))) {
		if (option == 'H')
			bridge->player.host = optarg;
		else if (option == 'p')
			bridge->player.port = service_number("--port", optarg, 1, UINT16_MAX);
		else
			bridge->format = optarg;
	}
	if (format_check(bridge->format, &error) < 0)
		service_bad_usage("--format: %s", error.text);
}

int main(int argc, char **argv)
{
	struct bridge bridge = {
		.service = { .priority = SERVICE_PRIORITY,
			     .on_attach = on_attach,
			     .on_key = on_key },
		.player.on_change = on_change,
		.format = DEFAULT_FORMAT,
		.volume = -1,
	};

	parse_options(&bridge, argc, argv);
	service_init(&bridge.service);
	player_init(&bridge.player, &bridge.service);

	enum exit_status status = service_run(&bridge.service);

	player_release(&bridge.player);
	service_release(&bridge.service);
	return status;
}
