/* SPDX-License-Identifier: MIT */
/* Commands for a whole display, or for the daemon. */

#include <string.h>

#include "common/report.h"
#include "vfdctl/command.h"
#include "vfdctl/follow.h"
#include "vfdctl/values.h"

static int run_dim(struct ctl *ctl)
{
	const char *text = ctl->operands[0];
	bool up = strcasecmp(text, "up") == 0;

	if (up || strcasecmp(text, "down") == 0)
		return ctl_request(ctl, "dim", json_pack("{si}", "step", up ? 1 : -1));

	bool percent = strchr(text, '%');
	int value = percent ? parse_percent(ctl, "the level", text) :
			      parse_integer(ctl, "the level", text, 0, 7);

	if (value < 0)
		return percent ? value : error_append(&ctl->error, "; or give 40%%, up or down");
	return ctl_request(ctl, "dim", json_pack("{si}", percent ? "percent" : "level", value));
}

const struct command dim_command = {
	.name = "dim",
	.operands = "0..7|PERCENT%|up|down",
	.summary = "set the brightness",
	.details = "Level 0 is the dimmest, and is still lit; \"vfdctl power off\" is dark.",
	.least = 1,
	.most = 1,
	.words = { WORDS("0", "1", "2", "3", "4", "5", "6", "7", "up", "down") },
	.run = run_dim,
};

static int run_power(struct ctl *ctl)
{
	int on = parse_word(ctl, "the power", ctl->operands[0], ctl->command->words[0]);

	return on < 0 ? on : ctl_request(ctl, "power", json_pack("{sb}", "on", on));
}

const struct command power_command = {
	.name = "power",
	.operands = "on|off",
	.summary = "darken the display or light it; content is kept and keys work",
	.least = 1,
	.most = 1,
	.words = { WORDS("off", "on") },
	.run = run_power,
};

/* The test is owned, so whatever ends this process ends it too. */
static int test_start(struct follower *follower)
{
	struct ctl *ctl = follower->ctl;
	json_auto_t *result = ctl_call(ctl, "test", json_pack("{sb}", "owned", true));

	if (!result)
		return -ctl->error.code;
	if (ctl_option(ctl, "--json"))
		print_json(result);
	follow_for(follower, rpc_get_int(result, "duration_ms"));
	return 0;
}

static int test_on_loss(struct follower *follower, const struct error *why)
{
	return error_set(&follower->ctl->error, ECANCELED, "the test was cut short: %s", why->text);
}

static int run_test(struct ctl *ctl)
{
	struct follower follower = { .ctl = ctl, .start = test_start, .on_loss = test_on_loss };

	return follow(&follower);
}

const struct command test_command = {
	.name = "test",
	.summary = "light every segment, then each in turn",
	.details = "It ends by itself, or on Ctrl-C. Then the display shows what it did before.",
	.run = run_test,
};

static void print_warnings(const json_t *result)
{
	const json_t *warning;
	size_t index;

	json_array_foreach(json_object_get(result, "warnings"), index, warning)
		report("%s", json_string_value(warning) ?: "");
}

static int run_reload(struct ctl *ctl)
{
	return ctl_query(ctl, "reload", print_warnings);
}

const struct command reload_command = {
	.name = "reload",
	.summary = "make the daemon read its config again",
	.details = "If the config has a fault, that is printed and the daemon goes on as it was.",
	.run = run_reload,
};
