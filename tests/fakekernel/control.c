/* SPDX-License-Identifier: MIT */
#include "control.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

/* What a Pi's device tree gives a spidev node. */
#define DEFAULT_SPI_HZ 125000000

int rig_add_node(struct world *world, const char *path, int major, int minor)
{
	struct stat status;

	if (world->node_count == WORLD_NODES)
		return -ENOSPC;
	if (fstatat(AT_FDCWD, path, &status, 0) < 0)
		return -errno;
	world->nodes[world->node_count] = (struct node){
		.inode = status.st_ino,
		.device = makedev(major, minor),
		.group = status.st_gid,
		.mode = 0660,
	};
	return world->node_count++;
}

int rig_set_access(struct world *world, int node, int group, int mode, int open_error)
{
	world->nodes[node].group = group;
	world->nodes[node].mode = mode;
	world->nodes[node].open_error = open_error;
	return 0;
}

int rig_make_gpiochip(struct world *world, int index, const char *name, const char *label,
		      int line_count)
{
	struct node *node = &world->nodes[index];

	if (line_count > GPIOCHIP_LINES || world->line_count + line_count > WORLD_LINES)
		return -ENOSPC;
	snprintf(node->gpio.name, sizeof(node->gpio.name), "%s", name);
	snprintf(node->gpio.label, sizeof(node->gpio.label), "%s", label);
	node->gpio.first_line = world->line_count;
	node->gpio.line_count = line_count;
	world->line_count += line_count;
	return node->gpio.first_line;
}

int rig_make_spidev(struct world *world, int index, const int lines[SPI_PIN_COUNT], int mode_bits,
		    int quirks)
{
	struct node *node = &world->nodes[index];

	node->is_spi = true;
	node->spi.mode_bits = mode_bits;
	node->spi.quirks = quirks;
	node->spi.speed_hz = DEFAULT_SPI_HZ;
	for (int pin = 0; pin < SPI_PIN_COUNT; pin++)
		node->spi.lines[pin] = lines[pin];
	world_drive(world, lines[SPI_PIN_SELECT], true, true);
	world_drive(world, lines[SPI_PIN_CLOCK], true, false);
	world_drive(world, lines[SPI_PIN_MOSI], true, false);
	return 0;
}

int rig_set_line(struct world *world, int line, const char *name, int pulled_up)
{
	snprintf(world->lines[line].name, GPIO_NAME_SIZE, "%s", name);
	world->lines[line].pulled_up = pulled_up;
	world_drive(world, line, false, false);
	return 0;
}

int rig_refuse_line(struct world *world, int line, int error, const char *consumer)
{
	snprintf(world->lines[line].consumer, GPIO_NAME_SIZE, "%s", consumer);
	world->lines[line].request_error = error;
	return 0;
}

int rig_give_function(struct world *world, int line)
{
	world->lines[line].has_function = true;
	return 0;
}

int rig_line_has_function(struct world *world, int line)
{
	return world->lines[line].has_function;
}

int rig_set_strict_pinmux(struct world *world, int strict)
{
	world->strict_pinmux = strict;
	return 0;
}

int rig_stick_line(struct world *world, int line, int stuck, int level)
{
	world->lines[line].stuck = stuck;
	world->lines[line].stuck_level = level;
	return 0;
}

int rig_watch_line(struct world *world, int line)
{
	world->lines[line].watched = true;
	return 0;
}

int rig_line_level(struct world *world, int line)
{
	return world->lines[line].level;
}

int rig_line_is_output(struct world *world, int line)
{
	return world->lines[line].output;
}

int rig_add_chip(struct world *world, const char *model, const int lines[CHIP_PINS], int inverted,
		 int slow, int ghosting, int rise_time)
{
	int index = world->chip_count;
	struct chip *chip = &world->chips[index];

	if (index == WORLD_CHIPS)
		return -ENOSPC;
	if (sim_chip_init(&chip->model, model, index + 1) < 0)
		return -ENOENT;
	if (slow)
		sim_chip_slow_down(&chip->model);
	chip->model.keys.ghosting = ghosting;
	chip->model.rise_time = rise_time;
	chip->inverted = inverted;
	for (int pin = 0; pin < CHIP_PINS; pin++) {
		chip->lines[pin] = lines[pin];
		if (lines[pin] == NO_LINE)
			continue;
		if (pin == SIM_DOUT || (chip->model.two_wire && pin != SUPPLY_PIN))
			world->lines[lines[pin]].outputs |= BIT(index);
		if (pin != SIM_DOUT)
			world->lines[lines[pin]].inputs |= BIT(index);
	}
	/* A panel with a supply of its own does not care what its pins did before it was there. */
	chip->fed = true;
	world_connect(world, index);
	return world->chip_count++;
}

/* The chip, with all that its key scan has done so far in the log. */
static struct sim_chip *model_now(struct world *world, int chip)
{
	world_catch_up(world, chip);
	return &world->chips[chip].model;
}

int rig_set_key(struct world *world, int chip, int ks, int k, int down)
{
	return sim_chip_set_key(model_now(world, chip), ks, k, down, world->now);
}

int rig_glitch_key(struct world *world, int chip, int ks, int k)
{
	return sim_chip_glitch_key(model_now(world, chip), ks, k, world->now);
}

int rig_set_switch(struct world *world, int chip, int number, int high)
{
	return sim_chip_set_switch(model_now(world, chip), number, high);
}

int rig_set_adc(struct world *world, int chip, int channel, int value)
{
	return sim_chip_set_adc(model_now(world, chip), channel, value);
}

int rig_set_power(struct world *world, int chip, int on)
{
	sim_chip_set_power(model_now(world, chip), on, world->now);
	return 0;
}

int rig_set_call_cost(struct world *world, int nanoseconds)
{
	world->call_cost = nanoseconds;
	return 0;
}

int rig_fail_calls(struct world *world, int error, int spared, int count)
{
	world->failure.error = error;
	world->failure.spared = spared;
	world->failure.count = count < 0 ? UINT64_MAX : (uint64_t)count;
	return 0;
}

static void print_number(int fd, const char *name, uint64_t value)
{
	dprintf(fd, "\"%s\":%" PRIu64 ",", name, value);
}

static const char *to_hex(char *out, const uint8_t *bytes, size_t count)
{
	out[0] = '\0';
	for (size_t i = 0; i < count; i++)
		snprintf(out + 2 * i, 3, "%02x", bytes[i]);
	return out;
}

int rig_print_counts(struct world *world, int fd)
{
	static const char *const names[CALL_KINDS] = {
		"infos", "requests", "sets", "gets", "configures", "messages",
	};

	for (int chip = 0; chip < world->chip_count; chip++)
		world_catch_up(world, chip);
	dprintf(fd, "{");
	for (int call = 0; call < CALL_KINDS; call++)
		print_number(fd, names[call], world->calls[call]);
	dprintf(fd, "\"events\":%" PRIu64 "}", world->event_count);
	return 0;
}

int rig_print_chip(struct world *world, int fd, int index)
{
	const struct sim_chip *model = model_now(world, index);
	const struct sim_state *state = &model->state;
	char hex[2 * SIM_RAM_SIZE + 1];

	dprintf(fd, "{");
	print_number(fd, "powered", state->powered);
	print_number(fd, "on", state->on);
	print_number(fd, "all_lit", state->all_lit);
	print_number(fd, "scanning", state->scanning);
	print_number(fd, "level", state->level);
	print_number(fd, "grids", state->grids);
	print_number(fd, "segments", state->segments);
	print_number(fd, "outputs", state->outputs);
	print_number(fd, "bytes_per_grid", state->bytes_per_grid);
	print_number(fd, "breaches", state->breaches);
	print_number(fd, "shortest_period", model->shortest_period);
	print_number(fd, "transfers", world->chips[index].transfers);
	print_number(fd, "bytes_written", world->chips[index].bytes_written);
	print_number(fd, "bytes_read", world->chips[index].bytes_read);
	dprintf(fd, "\"ram\":\"%s\",", to_hex(hex, state->ram, state->ram_size));
	dprintf(fd, "\"key_ram\":\"%s\",", to_hex(hex, state->key_ram, SIM_KEY_RAM_SIZE));
	dprintf(fd, "\"last_breach\":\"%s\"}", state->last_breach);
	return 0;
}

int rig_print_events(struct world *world, int fd, int first)
{
	char hex[2 * SIM_TRANSFER_SIZE + 1];

	for (int chip = 0; chip < world->chip_count; chip++)
		world_catch_up(world, chip);
	if (world->event_count - first > WORLD_EVENTS)
		return -EOVERFLOW;
	dprintf(fd, "[");
	for (uint64_t i = first; i < world->event_count; i++) {
		const struct event *event = &world->events[i % WORLD_EVENTS];

		dprintf(fd, "%s[%d,%d,%" PRIu64 ",%" PRIu64 ",%d,%d,%d,%d,\"%s\"]",
			i > (uint64_t)first ? "," : "", event->kind, event->source, event->time,
			event->end, event->level, event->blank, event->random, event->read_count,
			to_hex(hex, event->bytes, event->count));
	}
	dprintf(fd, "]");
	return 0;
}
