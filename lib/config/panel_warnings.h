/* SPDX-License-Identifier: MIT */
/* Warns of likely mistakes in a panel file. */
#pragma once

#include "config/panel_loader.h"

/*
 * Most are a bit that is used twice where glass is seldom wired so. A bit in a list is taken to be
 * shared on purpose.
 */

void panel_check_encoding(const struct reader *reader, const struct toml_value *table);

/* Of the last cell of the last field. @values has what gave each stroke, or NULL. */
void panel_check_cell(struct panel_loader *loader, const struct toml_value *value,
		      const struct toml_value *const values[STROKE_COUNT]);

/* These two come after all the cells. */
void panel_check_icon(struct panel_loader *loader, const struct toml_value *value,
		      const struct panel_icon *icon);
void panel_check_bar(struct panel_loader *loader, const struct toml_value *value,
		     const struct panel_bar *bar);
