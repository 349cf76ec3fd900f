/* SPDX-License-Identifier: MIT */
#include "vfdctl/map/glass/playback.h"

#include "base/clock.h"
#include "scene/scene.h"

#define BLINK_TIME (300 * MS)
/* In the right scan mode, only burn-in is at stake. */
#define SAFE_MODE_PATIENCE 10

static bool mode_is_trial(const struct playback *playback)
{
	return playback->pattern && playback->pattern->mode_is_trial;
}

/* Returns when the next frame is due. */
static uint64_t render_next_phase(struct playback *playback, struct frame *frame)
{
	int phases = pattern_phases(playback->pattern);

	pattern_render(playback->pattern, playback->phase, frame);
	playback->phase = (playback->phase + 1) % phases;
	if (phases == 1)
		return NEVER;
	/* A bar rests when it is full, so that its start can be told from its end. */
	return time_now() + BLINK_TIME * (phases > 2 && !playback->phase ? 3 : 1);
}

static int show_next_frame(struct playback *playback, struct error *error)
{
	struct frame frame = { 0 };

	if (playback->pattern)
		playback->next_frame = render_next_phase(playback, &frame);
	else
		playback->next_frame =
			scene_compose(playback->greeting, time_now(), 0, &frame, &frame);
	frame.level = mode_is_trial(playback) ? 0 : playback->lease->level;
	frame.on = !playback->is_dark;
	return lease_show(playback->lease, playback->mode, &frame, error);
}

static void put_off_dark(struct playback *playback)
{
	int patience = mode_is_trial(playback) ? 1 : SAFE_MODE_PATIENCE;

	playback->dark_time = time_now() + playback->dark_after * patience;
}

int playback_start(struct playback *playback, const struct pattern *pattern, struct error *error)
{
	playback->mode = &pattern->mode;
	playback->pattern = pattern;
	put_off_dark(playback);
	if (show_next_frame(playback, error) < 0)
		return -error->code;
	/* What blinks starts lit, so that a quick eye finds it at once. */
	return pattern_phases(pattern) == 2 ? show_next_frame(playback, error) : 0;
}

int playback_greet(struct playback *playback, const struct panel *panel, struct error *error)
{
	struct error ignored;

	playback->mode = &panel->mode;
	playback->greeting = scene_new(panel);
	scene_set(playback->greeting, &(struct layer){ 0 }, &(struct item){ .text = "HELLO" }, 0,
		  NULL, &ignored);
	put_off_dark(playback);
	return show_next_frame(playback, error);
}

void playback_stop(struct playback *playback)
{
	scene_free(playback->greeting);
	*playback = (struct playback){ playback->lease, playback->dark_after };
}

uint64_t playback_deadline(const struct playback *playback)
{
	if (!playback->mode || playback->is_dark)
		return NEVER;
	return MIN(playback->next_frame, playback->dark_time);
}

int playback_advance(struct playback *playback, struct error *error)
{
	if (time_now() < playback_deadline(playback))
		return 0;
	playback->is_dark = time_now() >= playback->dark_time;
	return show_next_frame(playback, error);
}

int playback_wake(struct playback *playback, struct error *error)
{
	put_off_dark(playback);
	if (!playback->is_dark)
		return 0;
	playback->is_dark = false;
	return show_next_frame(playback, error);
}
