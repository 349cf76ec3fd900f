/* SPDX-License-Identifier: MIT */
/* vfdctl map: its arguments, and the connection to the daemon. */
#include <stdlib.h>

#include "base/clock.h"
#include "common/usage.h"
#include "vfdctl/map/install.h"
#include "vfdctl/map/wizard.h"

#define DEFAULT_DARK_AFTER (30 * SECOND)
#define LONGEST_DARK_AFTER_SECONDS 3600

static const char intro[] =
	"Usage: vfdctl map [-o FILE] [--dark-after SECONDS]\n"
	"       vfdctl map --install FILE\n"
	"\n"
	"Find out what each bit of an unknown panel lights, by asking what you see.";

static int parse_seconds(void *data, const char *text, struct error *error)
{
	uint64_t *duration = data;
	char *end;
	double seconds = strtod(text, &end);

	if (*end || !(seconds > 0 && seconds <= LONGEST_DARK_AFTER_SECONDS))
		return error_set(error, BAD_USAGE,
				 "--dark-after takes a number of seconds up to %d, not \"%s\"",
				 LONGEST_DARK_AFTER_SECONDS, text);
	*duration = (uint64_t)(seconds * SECOND);
	return 0;
}

/* Returns the file to install, if any. */
static const char *parse_arguments(struct wizard_options *wizard, char **argv)
{
	const char *install = NULL;
	const struct option_spec options[] = {
		{ "--output", "FILE", "the panel file to write or add to (my-panel.toml)", 'o',
		  .text = &wizard->path },
		{ "--dark-after", "SECONDS", "how long a trial scan mode stays lit unanswered (30)",
		  .take = parse_seconds, .data = &wizard->dark_after },
		{ "--install", "FILE", "make FILE the display's panel, and reload the daemon",
		  .text = &install },
		{ "--display", "NAME", "the display, if not the first", 'd',
		  .text = &wizard->display },
		{ SOCKET_OPTION, .text = &wizard->socket },
		{ 0 },
	};
	const struct usage usage = {
		.intro = intro,
		.options = options,
		.operand_advice = "to name the panel file, use -o FILE",
		.refuses_empty_values = true,
	};

	usage_parse(&usage, argv);
	return install;
}

int main(int argc, char **argv)
{
	struct wizard_options wizard = { .path = "my-panel.toml",
					 .dark_after = DEFAULT_DARK_AFTER };
	const char *install = parse_arguments(&wizard, argv);
	struct vfd *vfd = rpc_new(wizard.socket, wizard.display);
	enum exit_status status = EXIT_DONE;
	struct lease lease = { 0 };
	struct error error;

	/* sudo drops the variable, so the command to install spells it out. */
	if (!wizard.socket)
		wizard.socket = socket_path_from_environment();
	if (rpc_connect(vfd, &error) < 0 || lease_open(&lease, vfd, &error) < 0) {
		status = report_rpc_error(&error);
	} else if (!install) {
		status = wizard_run(&lease, &wizard);
	} else if (install_panel(&lease, install, &error) < 0) {
		report("%s", error.text);
		status = EXIT_FAILED;
	}
	lease_close(&lease);
	vfd_free(vfd);
	return (int)status;
}
