/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"
#include "install.h"
#include "wizard.h"

#define DEFAULT_DARK_AFTER (30 * SECOND)
#define LONGEST_DARK_AFTER_SECONDS 3600

static const char usage[] =
	"Usage: vfdctl map [-o FILE] [--dark-after SECONDS]\n"
	"       vfdctl map --install FILE\n"
	"\n"
	"Find out what each bit of an unknown panel lights, by asking what you see.\n"
	"\n"
	"  -o, --output FILE     the panel file to write or add to (my-panel.toml)\n"
	"  --dark-after SECONDS  how long a trial scan mode stays lit unanswered (30)\n"
	"  --install FILE        make FILE the display's panel, and reload the daemon\n"
	"  -d, --display NAME    the display, if not the first\n"
	"  -s, --socket PATH     the daemon's socket\n";

struct arguments {
	const char *socket, *display, *install;
	struct wizard_options wizard;
	bool wants_help;
};

static bool parse_seconds(const char *text, uint64_t *duration)
{
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds > 0 && seconds <= LONGEST_DARK_AFTER_SECONDS)) {
		report("--dark-after takes a number of seconds up to %d, not \"%s\"",
		       LONGEST_DARK_AFTER_SECONDS, text);
		return false;
	}
	*duration = (uint64_t)(seconds * SECOND);
	return true;
}

static bool parse_arguments(int argc, char **argv, struct arguments *arguments)
{
	static const struct option options[] = {
		{ "socket", required_argument, NULL, 's' },
		{ "display", required_argument, NULL, 'd' },
		{ "output", required_argument, NULL, 'o' },
		{ "install", required_argument, NULL, 'I' },
		{ "dark-after", required_argument, NULL, 'D' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};

	for (int option; (option = getopt_long(argc, argv, ":s:d:o:h", options, NULL)) != -1;) {
		if (option == '?' || option == ':' || (option != 'h' && !*optarg)) {
			report("%s \"%s\"; see vfdctl map --help",
			       option == '?' ? "unknown option" : "a value is missing at",
			       argv[optind - 1]);
			return false;
		}
		if (option == 's')
			arguments->socket = optarg;
		else if (option == 'd')
			arguments->display = optarg;
		else if (option == 'o')
			arguments->wizard.path = optarg;
		else if (option == 'I')
			arguments->install = optarg;
		else if (option == 'h')
			arguments->wants_help = true;
		else if (!parse_seconds(optarg, &arguments->wizard.dark_after))
			return false;
	}
	if (optind < argc)
		report("unexpected argument \"%s\"; to name the panel file, use -o FILE",
		       argv[optind]);
	return optind == argc;
}

static enum exit_status run_wizard(struct link *link, const struct arguments *arguments)
{
	struct wizard_options options = arguments->wizard;
	/* sudo drops the variable, so the command spells it out. */
	const char *socket = arguments->socket ? arguments->socket : getenv("VFDD_SOCKET");
	struct buffer command = { 0 };
	enum exit_status status;

	buffer_printf(&command, "vfdctl");
	if (socket && *socket) {
		buffer_printf(&command, " -s");
		append_shell_word(&command, socket);
	}
	if (arguments->display) {
		buffer_printf(&command, " -d");
		append_shell_word(&command, arguments->display);
	}
	buffer_printf(&command, " map");
	options.command = command.data;
	status = wizard_run(link, &options);
	buffer_release(&command);
	return status;
}

int main(int argc, char **argv)
{
	struct arguments arguments = {
		.wizard = { .path = "my-panel.toml", .dark_after = DEFAULT_DARK_AFTER },
	};
	enum exit_status status = EXIT_DONE;
	struct link link = { 0 };
	struct error error;
	struct vfd *vfd;

	if (!parse_arguments(argc, argv, &arguments))
		return EXIT_USAGE;
	if (arguments.wants_help) {
		fputs(usage, stdout);
		return EXIT_DONE;
	}
	vfd = rpc_new(arguments.socket, arguments.display);
	if (rpc_connect(vfd, &error) < 0 || link_open(&link, vfd, &error) < 0) {
		status = report_rpc_error(&error);
	} else if (!arguments.install) {
		status = run_wizard(&link, &arguments);
	} else if (install_panel(&link, arguments.install, &error) < 0) {
		report("%s", error.text);
		status = EXIT_FAILED;
	}
	link_close(&link);
	vfd_free(vfd);
	return (int)status;
}
