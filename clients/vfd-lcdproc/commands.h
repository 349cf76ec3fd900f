/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * The commands of LCDproc's protocol 0.3. Clients count reply lines, so each command answers with
 * as many as LCDd 0.5.9 does, also where that is an error followed by "success".
 */

#include "vfd-lcdproc/lcd_server.h"
#include "vfd-lcdproc/words.h"

/* Run each line that @data completes. The replies are queued in the client's output. */
void client_receive(struct client *client, const char *data, size_t length);

/* For the table in commands.c, which has checked the number of words. */
void command_screen_add(struct client *client, const struct words *words);
void command_screen_del(struct client *client, const struct words *words);
void command_screen_set(struct client *client, const struct words *words);
void command_widget_add(struct client *client, const struct words *words);
void command_widget_del(struct client *client, const struct words *words);
void command_widget_set(struct client *client, const struct words *words);

/* Answer "success", or "huh?" and the @complaint if there is one. */
void client_reply(struct client *client, const char *complaint);
