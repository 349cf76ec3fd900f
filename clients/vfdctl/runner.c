/* SPDX-License-Identifier: MIT */
#include "vfdctl/runner.h"

#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/report.h"

static int spawn_shell(struct runner *runner)
{
	const char *arguments[] = { "sh", "-c", runner->command, NULL };
	posix_spawnattr_t attributes;
	sigset_t signals;

	/* The command must not inherit what the event loop blocks and ignores. */
	posix_spawnattr_init(&attributes);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigaddset(&signals, SIGPIPE);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

	int code = posix_spawn(&runner->child, "/bin/sh", NULL, &attributes,
			       (char *const *)arguments, environ);

	posix_spawnattr_destroy(&attributes);
	return code;
}

static int start_next(struct runner *runner, struct error *error)
{
	const json_t *event = json_array_get(runner->waiting, 0);

	if (runner->child || !event)
		return 0;
	setenv("VFD_KEY", rpc_get_string(event, "key"), 1);
	setenv("VFD_ACTION", rpc_get_string(event, "action"), 1);
	setenv("VFD_DISPLAY", rpc_get_string(event, "display"), 1);
	json_array_remove(runner->waiting, 0);

	/* Where the parent left it ignored, the command's end would go unnoticed. */
	signal(SIGCHLD, SIG_DFL);

	int code = spawn_shell(runner);

	return code ? error_set(error, ENOEXEC, "cannot run /bin/sh: %s", strerror(code)) : 0;
}

int runner_add(struct runner *runner, json_t *event, struct error *error)
{
	json_array_append(runner->waiting, event);
	return start_next(runner, error);
}

int runner_reap(struct runner *runner, struct error *error)
{
	int status;

	if (!runner->child || waitpid(runner->child, &status, WNOHANG) <= 0)
		return 0;
	runner->child = 0;
	if (WIFSIGNALED(status))
		report("the command ended by signal %d", WTERMSIG(status));
	else if (WEXITSTATUS(status))
		report("the command ended with status %d", WEXITSTATUS(status));
	return start_next(runner, error);
}
