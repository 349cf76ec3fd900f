/* SPDX-License-Identifier: MIT */
#include "unit.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "sim/vcd.h"

static void changes_follow_the_declarations_and_no_pulse_is_lost(void **state)
{
	int fd = memfd_create("vcd", 0), clk, din;
	char path[32], text[512] = "";
	struct error error;
	struct vcd *vcd;

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	vcd = vcd_open(path, &error);
	clk = vcd_declare(vcd, "clk", true);
	din = vcd_declare(vcd, "$end din", false);
	vcd_change(vcd, clk, false, 5000);
	vcd_change(vcd, din, true, 5000);
	vcd_change(vcd, din, true, 5500);
	vcd_change(vcd, clk, true, 6000);
	vcd_change(vcd, clk, false, 6010);
	assert_int_equal(vcd_declare(vcd, "clk", false), clk);
	assert_int_equal(vcd_declare(vcd, "late", false), -EBUSY);
	assert_int_equal(vcd_flush(vcd), 0);
	assert_true(read(fd, text, sizeof(text) - 1) > 0);
	assert_string_equal(text, "$timescale 100 ns $end\n$scope module vfdd $end\n"
				  "$var wire 1 s0 clk $end\n$var wire 1 s1 _end_din $end\n"
				  "$upscope $end\n$enddefinitions $end\n"
				  "#0\n1s0\n0s1\n#1\n0s0\n1s1\n#11\n1s0\n#12\n0s0\n#13\n");
	vcd_close(vcd);
	close(fd);
}

static void failures_are_reported(void **state)
{
	struct error error;
	struct vcd *vcd = vcd_open("/dev/full", &error);

	vcd_change(vcd, vcd_declare(vcd, "clk", true), false, 0);
	assert_int_equal(vcd_flush(vcd), -ENOSPC);
	vcd_close(vcd);
	assert_null(vcd_open("/dev/null/trace.vcd", &error));
	assert_contains(error.text, "/dev/null/trace.vcd");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(changes_follow_the_declarations_and_no_pulse_is_lost),
		cmocka_unit_test(failures_are_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
