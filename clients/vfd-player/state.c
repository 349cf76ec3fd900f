/* SPDX-License-Identifier: MIT */
#include "vfd-player/state.h"

#include "base/macros.h"

uint64_t state_position(const struct player_state *state, uint64_t now)
{
	uint64_t position = state->position;

	if (position == NEVER)
		return NEVER;
	if (state->status == PLAYER_PLAYING)
		position += (uint64_t)((double)(now - state->position_at) * state->rate);
	return state->duration ? MIN(position, state->duration) : position;
}

void state_set_position(struct player_state *state, uint64_t position, uint64_t now)
{
	state->position = position;
	state->position_at = now;
}

uint64_t state_next_second(const struct player_state *state, uint64_t now)
{
	uint64_t position = state_position(state, now);

	if (state->status != PLAYER_PLAYING || position == NEVER ||
	    (state->duration && position == state->duration))
		return NEVER;
	return (uint64_t)((double)(SECOND - position % SECOND) / state->rate);
}

static void set_time(json_t *song, const char *name, int seconds)
{
	int minutes = seconds / 60;

	json_object_set_new(song, name,
			    minutes < 60 ? json_sprintf("%d:%02d", minutes, seconds % 60) :
					   json_sprintf("%d:%02d:%02d", minutes / 60, minutes % 60,
							seconds % 60));
}

json_t *state_timed_song(const struct player_state *state, uint64_t now)
{
	json_t *song = state->song ? json_copy(state->song) : json_object();
	int duration = (int)(state->duration / SECOND);

	if (state->duration)
		set_time(song, "duration", duration);
	if (state->position == NEVER)
		return song;

	int elapsed = (int)(state_position(state, now) / SECOND);

	set_time(song, "elapsed", elapsed);
	if (state->duration)
		set_time(song, "remaining", duration - elapsed);
	return song;
}
