/* SPDX-License-Identifier: MIT */
/* Commands that are programs of their own, so that vfdctl stays small and quick to start. */

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/alloc.h"
#include "vfdctl/command.h"

/* Beside this program, wherever it was installed or built; else where the build meant it to be. */
static char *find_program(const char *name)
{
	char own[PATH_MAX] = "";
	char *slash =
		readlink("/proc/self/exe", own, sizeof(own) - 1) > 0 ? strrchr(own, '/') : NULL;

	if (slash) {
		*slash = '\0';
		for (int built = 0; built <= 1; built++) {
			char *path =
				built ? xasprintf("%s/%s/vfdctl-%s", own, name, name) :
					xasprintf("%s/" HELPERS_FROM_BIN "/vfdctl-%s", own, name);

			if (access(path, F_OK) == 0)
				return path;
			free(path);
		}
	}
	return xasprintf(HELPERS "/vfdctl-%s", name);
}

int command_exec(struct ctl *ctl)
{
	const char **arguments = xcalloc(2 * OPTION_END + ctl->count + 2, sizeof(*arguments));
	char *path = find_program(ctl->command->name);
	char letters[OPTION_END][3] = { "" };
	size_t count = 0;

	arguments[count++] = path;
	for (size_t id = 0; id < OPTION_END; id++) {
		const struct option_info *option = &option_table[id];

		if (ctl->options[id] && option->value) {
			letters[id][0] = '-';
			letters[id][1] = option->letter;
			arguments[count++] = letters[id];
			arguments[count++] = ctl->options[id];
		} else if (ctl->options[id]) {
			arguments[count++] = option->name;
		}
	}
	for (size_t i = 0; i < ctl->count; i++)
		arguments[count++] = ctl->operands[i];
	execv(path, (char *const *)arguments);

	int code = error_set(&ctl->error, ENOEXEC, "cannot run %s: %s; install vfdd again", path,
			     strerror(errno));

	free(path);
	free(arguments);
	return code;
}
