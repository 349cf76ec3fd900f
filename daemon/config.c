/* SPDX-License-Identifier: MIT */
#include "config.h"

#include <errno.h>

static const char built_in[] =
#include "default_config.h"
	;

struct settings *config_load(const char *path, const char **source, struct error *error)
{
	*source = path ? path : DEFAULT_CONFIG_PATH;

	struct settings *settings = settings_load(*source, error);

	if (!settings && !path && error->code == ENOENT) {
		*source = "(built in)";
		settings = settings_parse(built_in, *source, error);
	}
	return settings;
}

void config_log_warnings(const struct settings *settings, struct log_limit *limit)
{
	for (size_t i = 0; i < settings->warning_count; i++)
		log_write(limit, LOG_WARNING, "%s", settings->warnings[i]);
}
