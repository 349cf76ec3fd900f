"""vfdctl doctor, on the fake kernel. tests/pi covers systemd, groups and the serial console."""

import json
import os
import subprocess

import pytest
from harness import TIMEOUT, VFDCTL, display
from rig import PINS

WIRED = display(chip="pt6311", **PINS)


@pytest.fixture
def doctor(folder, rig):
    def run(*args, status):
        done = subprocess.run(
            [VFDCTL, "-s", folder / "vfdd.sock", "doctor", *args], env={**os.environ, **rig.env},
            capture_output=True, text=True, timeout=TIMEOUT)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout
    return run


@pytest.fixture
def without_daemon(folder, doctor):
    """The faults that it finds in a config, after the one that no daemon answers."""
    def run(config):
        (folder / "vfdd.toml").write_text(config)
        first, *others = texts(doctor("--json", "-c", folder / "vfdd.toml", status=1), "fault")
        assert "check the path" in first
        return others
    return run


def texts(report, verdict):
    return [f["text"] for f in json.loads(report)["findings"] if f["verdict"] == verdict]


def test_a_working_panel_has_no_fault(rig, vfdd, doctor):
    rig.chip("pt6311", **PINS)
    vfdd(WIRED, env=rig.env).ctl("text", "HI")
    report = doctor(status=0)
    for line in ("stb: GPIO22, pin 15", "clk: GPIO27, pin 13", "din: GPIO17, pin 11",
                 "dout: GPIO23, pin 16", "the chip answers", "No fault found"):
        assert line in report


def test_it_says_that_a_display_is_simulated(vfdd, doctor):
    vfdd(display(chip="pt6311", bus="sim"))
    assert "only simulated" in texts(doctor("--json", status=0), "note")[0]


def test_a_chip_without_power_does_not_answer(rig, vfdd, doctor):
    vfdd(WIRED, env=rig.env)
    [fault] = texts(doctor("--json", status=1), "fault")
    assert "does not answer" in fault and "VDD" in fault


def test_it_admits_that_a_chip_without_dout_cannot_be_asked(rig, vfdd, doctor):
    vfdd(display(chip="pt6955", stb=22, clk=27, din=17), env=rig.env)
    assert "no telling" in doctor(status=0)


def test_a_display_that_is_switched_off(vfdd, doctor):
    vfdd(display(chip="pt6311", bus="sim")).ctl("power", "off")
    assert "vfdctl power on" in doctor(status=1)


def test_a_display_that_failed(rig, vfdd, doctor):
    rig.chip("pt6311", **PINS)
    daemon = vfdd(WIRED, env=rig.env)
    rig.fail()
    daemon.ctl("text", "HI", status=1)
    assert "Input/output error" in doctor(status=1)


@pytest.mark.parametrize("edit", [
    WIRED.replace("22", "24"), WIRED.replace("6311", "6315"), WIRED.replace("front", "rear")])
def test_a_config_that_was_not_reloaded(rig, vfdd, doctor, edit):
    rig.chip("pt6311", **PINS)
    vfdd(WIRED, env=rig.env).config.write_text(edit)
    [fault] = texts(doctor("--json", status=1), "fault")
    assert "vfdctl reload" in fault


def test_a_running_daemon_is_examined_although_its_config_broke(vfdd, doctor):
    vfdd(display(chip="pt6311", bus="sim")).config.write_text(display(chip="pt631"))
    report = doctor(status=1)
    assert "vfdd.toml:2" in report and "only simulated" in report


def test_it_requests_no_line(rig, without_daemon):
    assert without_daemon(WIRED + "enable = [24]\n") == []
    counts = rig.counts()
    assert counts["infos"] == counts["calls"] > 0


def test_it_names_the_holder_of_each_busy_pin(rig, without_daemon):
    rig.header.occupy(22, "lirc")
    rig.header.occupy(17, "vfdd")
    stb, din = without_daemon(WIRED)
    assert "GPIO22" in stb and '"lirc"' in stb
    assert "GPIO17" in din and '"vfdd"' in din


def test_a_pin_of_spi(rig, without_daemon):
    rig.spidev()
    [fault] = without_daemon(WIRED.replace("27", "11"))
    assert "clk: GPIO11 belongs to SPI" in fault and "do_spi 1" in fault


def test_a_pin_of_i2c(rig, without_daemon):
    (rig.folder / "dev/i2c-1").touch()
    [fault] = without_daemon(WIRED.replace("17", "2"))
    assert "din: GPIO2 belongs to I2C" in fault and "do_i2c 1" in fault


def test_only_the_header_has_those_interfaces(rig, without_daemon):
    rig.spidev()
    rig.gpiochip(1, "expander", [f"P{line}" for line in range(16)])
    assert without_daemon(display(chip="pt6955", gpiochip="expander", stb=9, clk=10, din=11)) == []


def test_spi_that_is_switched_off(without_daemon):
    [fault] = without_daemon(display(chip="pt6311", bus="spi"))
    assert "/dev/spidev0.0" in fault


def test_a_gpio_chip_that_cannot_be_opened(rig, without_daemon):
    rig.header.deny()
    [fault] = without_daemon(WIRED)
    assert "/dev/gpiochip0" in fault and "usermod" in fault


def test_one_display_of_several(vfdd, doctor):
    vfdd(display(chip="pt6311", bus="sim") + display("rear", chip="pt6302", bus="sim"))
    findings = json.loads(doctor("--json", "-d", "rear", status=0))["findings"]
    assert {finding.get("display") for finding in findings} == {None, "rear"}
    assert 'did you mean "rear"' in doctor("-d", "rea", status=1)


def test_a_file_name_cannot_act_on_the_terminal(doctor):
    assert "no\\x1b[2j" in doctor("-c", "no\x1b[2J", status=1).lower()


@pytest.mark.parametrize("args", [["now"], ["--fix"], ["-xy"], ["-c"]])
def test_bad_usage(folder, args):
    done = subprocess.run([VFDCTL, "-s", folder / "vfdd.sock", "doctor", *args],
                          capture_output=True, text=True, timeout=TIMEOUT)
    [line] = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (2, "") and f'"{args[0]}"' in line
