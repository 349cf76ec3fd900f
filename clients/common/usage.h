/* SPDX-License-Identifier: MIT */
/* A client's command line: it is parsed, or else the program ends. */
#pragma once

#include "base/options.h"
#include "base/socket_path.h"

/* The start of the row that every client has. */
#define SOCKET_OPTION "--socket", "PATH", "the socket ($VFDD_SOCKET, else " DEFAULT_SOCKET ")", 's'

/* As options_read(), but it prints and exits on --help, --version or a fault. */
void usage_parse(const struct usage *usage, char **argv);

/* For a fault that is found afterwards, such as two options that do not go together. */
_Noreturn void usage_refuse(const char *format, ...) PRINTF_LIKE(1, 2);
