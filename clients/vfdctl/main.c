/* SPDX-License-Identifier: MIT */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common/report.h"
#include "vfdctl/command.h"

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
	if (ctl->options[OPTION_VERSION]) {
		puts("vfdctl " VFDD_VERSION);
		return 0;
	}
	if (ctl->command && !ctl->command->run)
		return command_exec(ctl);
	if (ctl->options[OPTION_HELP]) {
		command_print_help(ctl->command);
		return 0;
	}
	if (!ctl->command)
		return usage_error(ctl, "a command is needed, as in \"vfdctl text HELLO\"");
	if (check_operands(ctl) < 0)
		return -BAD_USAGE;

	ctl->vfd = rpc_new(ctl->options[OPTION_SOCKET], ctl->options[OPTION_DISPLAY]);

	int code = ctl->command->run(ctl);

	vfd_free(ctl->vfd);
	return code;
}

int main(int argc, char **argv)
{
	struct ctl ctl = { 0 };

	fill_standard_descriptors();
	if (argc > 1 && strcmp(argv[1], "--complete") == 0) {
		command_complete(argv + 2);
		return EXIT_DONE;
	}

	int code = options_parse(&ctl, argv + MIN(argc, 1));

	if (code == 0)
		code = run(&ctl);
	if (code == 0)
		code = flush_output(&ctl);
	if (code == 0 || code == -EPIPE)
		return EXIT_DONE;
	if (code != -BAD_USAGE)
		return report_rpc_error(&ctl.error);
	report("%s", ctl.error.text);
	fprintf(stderr, "See \"vfdctl %s%s--help\".\n", ctl.command ? ctl.command->name : "",
		ctl.command ? " " : "");
	return EXIT_USAGE;
}
