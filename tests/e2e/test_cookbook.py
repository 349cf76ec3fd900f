"""Runs the recipes of docs/cookbook.md, taken from the page itself."""

import json
import os
import re
import subprocess
import sys
import time

import pytest

import programs as support
from harness import SOURCE, VFDCTL, display, wait_for
from programs import DOT_MATRIX, KENWOOD, installed, pressing, shown, wait_listening, wait_shown

programs = support.programs

RECIPES = {
    section.partition("\n")[0]: block[1]
    for section in (SOURCE / "docs/cookbook.md").read_text(encoding="utf-8").split("\n## ")
    if (block := re.search(r"^```\w+\n(.*?)^```", section, re.M | re.S))
}


def recipe(title, old=None, new=None):
    text = RECIPES[title]
    if old:
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture
def shell(programs):
    def start(daemon, script):
        path = f"{VFDCTL.parent}:{os.environ['PATH']}"
        return programs.start("sh", "-c", script,
                              env={"PATH": path, "VFDD_SOCKET": str(daemon.socket)})
    return start


def binding(folder, text):
    """The command that runs a recipe for keys.toml."""
    (folder / "keys.toml").write_text(text)
    (folder / "keys.toml").chmod(0o644)
    return f"vfdctl keys --bind {folder}/keys.toml"


def test_every_recipe_is_run():
    with open(__file__, encoding="utf-8") as this_file:
        assert set(re.findall(r'recipe\("([A-Z].*?)"', this_file.read())) == set(RECIPES)


def test_volumio(vfdd, shell, folder):
    commands = {"play": "toggle", "pause": "toggle", "stop": "stop", "next": "next",
                "previous": "previous", "eject": None, "volume-up": "volume plus",
                "volume-down": "volume minus"}
    (folder / "volumio").write_text('#!/bin/sh\necho "$@"\n')
    (folder / "volumio").chmod(0o755)
    keys = "".join(f'{key} = "KS{n}.K1"\n' for n, key in enumerate(commands, 1))
    (folder / "player.toml").write_text(f'chip = "pt6311"\n[keys]\n{keys}')
    daemon = vfdd(display(bus="sim", panel="./player.toml", long_ms=60000))
    script = shell(daemon, f"PATH={folder}:$PATH\n" + binding(folder, recipe("Keys on Volumio")))
    wait_listening(daemon)
    for key in commands:
        with pressing(daemon, key):
            pass
    expected = sorted(filter(None, commands.values()))
    wait_for(lambda: sorted(script.log().splitlines()) == expected, "the commands")


def test_raspotify(vfdd, shell):
    daemon = vfdd(DOT_MATRIX)
    for event, text in [("track_changed ARTISTS='-n\nBo' NAME='$(id) *'", "-n - $(id) *"),
                        ("paused", "-n - $(id) *"), ("track_changed NAME=Talk", "Talk"),
                        ("stopped", "IDLE")]:
        script = f"export PLAYER_EVENT={event}\n" + recipe("Spotify with raspotify")
        assert shell(daemon, script).wait() == 0
        assert shown(daemon) == text


def test_idle_clock(vfdd):
    daemon = vfdd(display(bus="sim", panel="pt6302-left-to-right") + recipe("A clock when idle"))
    assert re.fullmatch(r"\d\d:\d\d", shown(daemon))


def test_cpu_temperature(vfdd, shell, folder):
    daemon = vfdd(KENWOOD)
    (folder / "temp").write_text("48312\n")
    shell(daemon, recipe("CPU temperature", "/sys/class/thermal/thermal_zone0", str(folder)))
    wait_shown(daemon, "48°C")


def test_ip_address(vfdd, shell):
    addresses = subprocess.check_output([installed("hostname"), "-I"], text=True).split()
    if not addresses:
        pytest.skip("this machine has no address")
    daemon = vfdd(DOT_MATRIX)
    assert shell(daemon, recipe("The IP address at boot")).wait() == 0
    wait_shown(daemon, addresses[0][:16])


def test_shutdown(vfdd, shell, folder):
    daemon = vfdd(KENWOOD)
    text = recipe("A long press to shut down", "systemctl poweroff", "echo halt")
    script = shell(daemon, binding(folder, text))
    wait_listening(daemon)
    with pressing(daemon, "play") as witness:
        while witness.event("key")["action"] != "long":
            pass
    assert script.log() == ""
    with pressing(daemon, "stop"):
        wait_for(script.log, "the command")
    assert script.log() == "halt\n"
    assert shown(daemon) == "BYE"


@pytest.mark.parametrize("hour, level", [(23, 0), (12, 7)])
def test_dimming(vfdd, hour, level):
    zone = f"LMT{time.gmtime().tm_hour - hour:+}"
    daemon = vfdd(KENWOOD + recipe("Dimming at night"), env={"TZ": zone})
    assert daemon.call("show")["level"] == level


def test_python(vfdd, programs):
    daemon = vfdd(KENWOOD)
    script = programs.start(sys.executable, "-S", "-c", recipe("Python"), env={
        "VFDD_SOCKET": str(daemon.socket), "PYTHONPATH": str(SOURCE / "clients/python")})
    wait_shown(daemon, "PRESS")
    wait_listening(daemon)
    for count, key in enumerate(["play", "stop"], 1):
        with pressing(daemon, key):
            wait_shown(daemon, f"COUNT {count}")
    script.stop()
    wait_shown(daemon, "IDLE")


def test_socat(vfdd, shell):
    installed("socat")
    daemon = vfdd(KENWOOD)
    script = shell(daemon, recipe("By hand, with socat"))
    assert script.wait() == 0
    assert json.loads(script.log())["result"]["shown"].strip() == "HELLO"
    assert shown(daemon) == "HELLO"
