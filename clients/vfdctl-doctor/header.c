/* SPDX-License-Identifier: MIT */
#include "header.h"

#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/macros.h"

/* The header's UART has one of these names; a Pi 5's debug connector is ttyAMA10. */
#define HEADER_UART "tty@(S|AMA)[01]"

unsigned int header_position(unsigned int gpio)
{
	static const uint8_t positions[] = {
		27, 28, 3,  5,	7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
		8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13
	};

	return gpio < ARRAY_SIZE(positions) ? positions[gpio] : 0;
}

static bool exists(const char *path)
{
	return access(path, F_OK) == 0;
}

static bool i2c_is_on(void)
{
	return exists("/dev/i2c-1") || exists("/sys/bus/i2c/devices/i2c-1");
}

static bool spi0_is_on(void)
{
	return exists("/dev/spidev0.0");
}

static bool spi1_is_on(void)
{
	return exists("/dev/spidev1.0");
}

static bool console_is_serial(void)
{
	FILE *consoles = fopen("/proc/consoles", "re");
	bool found = false;
	char line[128];

	if (!consoles)
		return false;
	while (!found && fgets(line, sizeof(line), consoles))
		found = fnmatch(HEADER_UART " *", line, FNM_EXTMATCH) == 0;
	fclose(consoles);
	return found;
}

/* Raspberry Pi OS links /dev/serial0 to the header's UART while that is switched on. */
static bool serial_is_on(void)
{
	char *port = realpath("/dev/serial0", NULL);
	bool linked = port && fnmatch("/dev/" HEADER_UART, port, FNM_EXTMATCH) == 0;

	free(port);
	return linked || console_is_serial();
}

static const struct {
	unsigned int first, last;
	bool (*is_on)(void);
	struct header_interface interface;
} interfaces[] = {
	{ 2, 3, i2c_is_on, { "I2C", "run `sudo raspi-config nonint do_i2c 1`" } },
	{ 7, 11, spi0_is_on, { "SPI", "run `sudo raspi-config nonint do_spi 1`" } },
	{ 14, 15, serial_is_on, { "the serial port", "turn it off in `sudo raspi-config`" } },
	{ 19, 21, spi1_is_on, { "SPI1", "take the spi1 overlay out of config.txt" } },
};

const struct header_interface *header_interface_on(unsigned int gpio)
{
	for (size_t i = 0; i < ARRAY_SIZE(interfaces); i++)
		if (gpio >= interfaces[i].first && gpio <= interfaces[i].last &&
		    interfaces[i].is_on())
			return &interfaces[i].interface;
	return NULL;
}
