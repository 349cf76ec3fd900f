/* SPDX-License-Identifier: MIT */
/* The arguments of a D-Bus message as JSON. */
#pragma once

#include <jansson.h>
#include <systemd/sd-bus.h>

/*
 * Returns an array, which the caller drops. A variant becomes its content and a dictionary an
 * object. Long strings and lists are cut, and what JSON cannot hold is null.
 */
json_t *dbus_json_arguments(sd_bus_message *message);

/* "" if that argument is no string. */
const char *dbus_json_string(const json_t *arguments, size_t index);
