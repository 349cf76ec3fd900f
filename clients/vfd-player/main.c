/* SPDX-License-Identifier: MIT */
/* vfd-mpd: shows what MPD plays, and controls it with the panel's keys. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/alloc.h"
#include "common/rpc.h"
#include "common/text_service.h"
#include "vfd-player/format.h"
#include "vfd-player/player.h"

/* Within the daemon's limit even if every byte has to be replaced by U+FFFD. */
#define MAX_TITLE 1024

#define POPUP_MS 2000
#define POPUP_PRIORITY 80
#define DISC "disc"

static const char intro[] =
	"Usage: vfd-mpd [OPTION]...\n"
	"Show what MPD plays on a vfdd display, and control it with the panel's keys.";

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
	struct text_service service;
	struct player player;
	const char *format;
	bool no_keys;
	int volume; /* as last seen; negative if unknown */
};

static json_t *text_params(const struct text_service *service, const char *text)
{
	size_t length = strnlen(text, MAX_TITLE);

	while (length && (text[length] & 0xC0) == 0x80)
		length--;

	char *cut = xstrndup(text, length);
	json_t *params = json_pack("{s:o, s:s*}", "text", rpc_string(cut), "field", service->field);

	free(cut);
	return params;
}

static bool is_legible(const char *text, void *data)
{
	struct text_service *service = data;

	/* Release 0.1 cannot measure. */
	if (service->base.daemon.daemon_is_old)
		return true;

	json_t *result = service_call(&service->base, "measure", text_params(service, text));
	bool legible = rpc_get_int(result, "placeholders") <= rpc_get_int(result, "letters");

	json_decref(result);
	return legible;
}

static void put_indicators(struct text_service *service, const struct player_state *state)
{
	text_service_put_icon(service, "play", state->playing);
	text_service_put_icon(service, "pause", !state->playing);
	text_service_put_icon(service, "repeat", state->repeat);
	text_service_put_icon(service, "random", state->random);
	text_service_put_icon(service, DISC, true);
	if (text_service_has(service, "bars", DISC))
		text_service_put(service, "bar",
				 state->playing ?
					 json_pack("{s:s, s:b}", "name", DISC, "spin", true) :
					 json_pack("{s:s, s:i}", "name", DISC, "percent", 100));
}

static void show_song(struct bridge *bridge, bool changed)
{
	const struct player_state *state = &bridge->player.state;
	struct text_service *service = &bridge->service;
	struct buffer title = { 0 };

	/* Before the batch, in which a call has no result. */
	if (state->song)
		format_song(&title, bridge->format, state->song, is_legible, service);
	if (changed)
		text_service_begin(service, "mpd");
	else
		text_service_begin_again(service, "mpd");
	if (state->song) {
		text_service_put(service, "text", text_params(service, buffer_text(&title)));
		put_indicators(service, state);
	} else {
		text_service_clear(service);
	}
	service_commit(&service->base);
	buffer_release(&title);
}

static void show_volume(struct text_service *service, int volume)
{
	bool roomy = service->cells >= (int)strlen("VOL 100");
	char text[sizeof("VOL -2147483648")];

	snprintf(text, sizeof(text), "%s%d", roomy ? "VOL " : "", volume);

	json_t *params = text_params(service, text);

	json_object_update_new(params, json_pack("{s:i, s:i}", "for_ms", POPUP_MS, "priority",
						 MAX(POPUP_PRIORITY, service->priority)));
	text_service_begin(service, "volume");
	text_service_put(service, "text", params);
	service_commit(&service->base);
}

static void on_change(struct player *player)
{
	struct bridge *bridge = container_of(player, struct bridge, player);
	int volume = player->state.volume;

	show_song(bridge, true);
	if (volume >= 0 && bridge->volume >= 0 && volume != bridge->volume)
		show_volume(&bridge->service, volume);
	bridge->volume = volume;
}

static void on_attach(struct text_service *service)
{
	struct bridge *bridge = container_of(service, struct bridge, service);

	text_service_want_keys(service, !bridge->no_keys);
	show_song(bridge, false);
}

static void on_key(struct text_service *service, const char *key, bool repeat)
{
	struct bridge *bridge = container_of(service, struct bridge, service);

	for (size_t i = 0; i < ARRAY_SIZE(bindings); i++) {
		enum player_command command = bindings[i].command;

		if (strcmp(bindings[i].key, key) != 0 || (repeat && !bindings[i].repeats))
			continue;
		if (command == PLAYER_PLAY && !text_service_has(service, "keys", "pause"))
			command = PLAYER_TOGGLE;
		player_command(&bridge->player, command);
	}
}

static void parse_options(struct bridge *bridge, char **argv)
{
	const struct option_spec options[] = {
		{ "--host", "HOST", "MPD's host or socket ($MPD_HOST, else the local MPD)",
		  .text = &bridge->player.host },
		{ "--port", "PORT", "MPD's port ($MPD_PORT, else 6600)", 'p',
		  .number = &bridge->player.port, .least = 1, .most = UINT16_MAX },
		{ "--format", "FORMAT", "what to show, such as '[%artist% - ]%title%'",
		  .text = &bridge->format },
		{ "--no-keys", NULL, "leave the keys to another program",
		  .flag = &bridge->no_keys },
		{ 0 },
	};
	struct error error;

	text_service_parse_options(&bridge->service, intro, options, argv);
	if (format_check(bridge->format, player_knows_tag, &error) < 0)
		usage_refuse("--format: %s", error.text);
}

int main(int argc, char **argv)
{
	struct bridge bridge = {
		.service = { .on_attach = on_attach, .on_key = on_key },
		.player.on_change = on_change,
		.format = DEFAULT_FORMAT,
		.volume = -1,
	};

	parse_options(&bridge, argv);
	text_service_init(&bridge.service);
	player_init(&bridge.player, &bridge.service.base);

	enum exit_status status = service_run(&bridge.service.base);

	player_release(&bridge.player);
	service_release(&bridge.service.base);
	return status;
}
