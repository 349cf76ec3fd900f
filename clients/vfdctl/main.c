/* SPDX-License-Identifier: MIT */
/* vfdctl: runs the command that its arguments name. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/report.h"
#include "vfdctl/arguments.h"
#include "vfdctl/complete.h"
#include "vfdctl/exec.h"

/* The socket would take the place of one that is closed, and be read or printed to. */
static void fill_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			return;
	}
}

static int check_operands(struct ctl *ctl)
{
	const struct command *command = ctl->command;

	if (ctl->count < command->least)
		return usage_error(ctl, "\"%s\" needs %s", command->name, command->operands);
	if (ctl->count > command->most)
		return usage_error(ctl, "unexpected \"%s\": \"%s\" takes %s",
				   ctl->operands[command->most], command->name,
				   command->operands ?: "only options");
	return 0;
}

static int run(struct ctl *ctl)
{
	if (ctl_option(ctl, "--version")) {
		puts("vfdctl " VFDD_VERSION);
		return 0;
	}
	if (ctl->command && !ctl->command->run)
		return exec_command(ctl, ctl->command->name, global_options);
	if (ctl_option(ctl, "--help")) {
		command_print_help(ctl->command);
		return 0;
	}
	if (!ctl->command)
		return usage_error(ctl, "a command is needed, as in \"vfdctl text HELLO\"");
	if (check_operands(ctl) < 0)
		return -BAD_USAGE;

	ctl->vfd = rpc_new(ctl_option(ctl, "--socket"), ctl_option(ctl, "--display"));

	int code = ctl->command->run(ctl);

	vfd_free(ctl->vfd);
	return code;
}

static enum exit_status parse_and_run(struct ctl *ctl, char **arguments)
{
	int code = arguments_parse(ctl, arguments);

	if (code == 0)
		code = run(ctl);
	if (code == 0)
		code = flush_output(ctl);
	if (code == 0 || code == -EPIPE)
		return EXIT_DONE;
	if (code != -BAD_USAGE)
		return report_rpc_error(&ctl->error);
	report("%s", ctl->error.text);
	fprintf(stderr, "See \"vfdctl %s%s--help\".\n", ctl->command ? ctl->command->name : "",
		ctl->command ? " " : "");
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	struct ctl ctl = { .options = json_object() };
	enum exit_status status = EXIT_DONE;

	fill_standard_descriptors();
	if (argc > 1 && strcmp(argv[1], "--complete") == 0)
		complete(&ctl, argv + 2);
	else
		status = parse_and_run(&ctl, argv + MIN(argc, 1));
	json_decref(ctl.options);
	return status;
}
