/* SPDX-License-Identifier: MIT */
/* Runs the commands of LCDproc's protocol 0.3. */
#pragma once

/*
 * Clients count reply lines, so each command answers with as many as LCDd 0.5.9 does, also where
 * that is an error followed by "success".
 */

#include "vfd-lcdproc/lcd_server.h"

/* Run each line that @data completes. The replies are queued in the client's output. */
void lcd_client_receive(struct lcd_client *client, const char *data, size_t length);
