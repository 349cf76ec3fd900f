"""The Python module, against the real daemon."""

import asyncio
import concurrent.futures
import inspect
import itertools
import os
import re
import shutil
import signal
import socket
import subprocess
import sys

import pytest

from harness import SOURCE, TIMEOUT, VFDCTL, RpcError, display, wait_for
from programs import lit, pressing, shown, wait_listening, wait_shown

MODULE = SOURCE / "clients/python"
sys.path.insert(0, str(MODULE))

import vfd  # noqa: E402

PLAYER = display(bus="sim", panel="kenwood-dvf-3070", idle={"text": "IDLE"}, long_ms=60000)
REAR = display("rear", bus="sim", panel="libpt6312-dvd")


@pytest.fixture
def daemon(vfdd):
    return vfdd(PLAYER + REAR)


@pytest.fixture
def threads():
    """List it before `panel`, whose end lets the threads' loops end."""
    with concurrent.futures.ThreadPoolExecutor() as pool:
        yield pool


@pytest.fixture
def panel(daemon):
    with vfd.Panel(socket=daemon.socket, timeout=TIMEOUT) as opened:
        yield opened


def restart(daemon, how=signal.SIGKILL):
    daemon.stop(how)
    daemon.start()


def items(daemon):
    return {(layer["name"], layer["priority"], item["kind"], item.get("text", item["name"]))
            for layer in daemon.status()["layers"] for item in layer["items"]}


def test_it_has_every_method_of_the_protocol_with_its_params(daemon):
    page = (SOURCE / "docs/man/vfdd-protocol.7.scd").read_text(encoding="utf-8")
    words = set(re.findall(r"\*(\w+)\*", page)) - {"display", "as_of", "all_keys"}

    def takes(method, param):
        with pytest.raises(RpcError) as refusal:
            daemon.call(method, **{param: None})
        return "unknown param" not in str(refusal.value)

    for method in daemon.call("version")["methods"]:
        for kind in vfd.Panel, vfd.AsyncPanel:
            own = set(inspect.signature(getattr(kind, method)).parameters) - {"self"}
        assert own == {word for word in (words | own) - {"method"} if takes(method, word)}, method


def test_content_and_controls(daemon, panel):
    assert panel.text(215)["shown"] == shown(daemon) == "215"
    panel.icon("play")
    panel.icon("pause", False)
    panel.led(1, True)
    assert (lit(daemon, "icons"), len(lit(daemon, "leds"))) == ({"play"}, 1)
    assert panel.dim(step=-2) == {"level": 5}
    panel.raw(0, b"\x12\x34", mask=b"\xff\x0f")
    assert panel.show()["ram"][0] == 0x12
    panel.clear(all=True)
    assert shown(daemon) == "IDLE"


def test_a_bar_takes_a_step_inverted_and_blinking(daemon):
    with vfd.Panel("rear", socket=daemon.socket) as rear:
        rear.bar("disc", step=2, invert=True, blink=True)
    item = daemon.status(1)["layers"][0]["items"][0]
    assert (item["step"], item["invert"], item["blink"]) == (2, True, True)


def test_a_panel_is_one_display(daemon):
    with vfd.Panel("rear", socket=daemon.socket) as rear:
        rear.text("12")
        assert rear.version()["protocol"] == 1
    assert (shown(daemon), daemon.call("show", display="rear")["text"]) == ("IDLE", "12")


@pytest.mark.parametrize("request_, reason, cure", [
    (lambda panel: panel.icon("plya"), "unknown_name", 'did you mean "play"'),
    (lambda panel: panel.dim(8), "invalid_params", "0 to 7"),
    (lambda panel: panel.text("A" * 100_000), "limit", "64 KiB"),
    (lambda panel: panel.text("A\0"), "parse_error", "u0000"),
    (lambda panel: next(panel.keys("plya")), "unknown_name", "play"),
    (lambda panel: next(panel.keys(["play", "stop"])), "unknown_name", "choose from"),
])
def test_a_refusal_carries_its_reason_and_the_panel_goes_on(panel, request_, reason, cure):
    with pytest.raises(vfd.Error, match=cure) as refusal:
        request_(panel)
    assert refusal.value.reason == reason
    assert panel.text("OK")["shown"] == "OK"


def test_values_that_json_lacks(panel):
    with pytest.raises(ValueError):
        panel.text("A", speed=float("nan"))
    with pytest.raises(ValueError, match="choose from down"):
        next(panel.keys(on="press"))
    assert panel.text(os.fsdecode(b"A\xff"))["shown"] == "A?"


@pytest.mark.parametrize("mode", [None, 0o060, 0o040])
def test_a_missing_daemon_or_permission_gets_the_cure_of_vfdctl(folder, mode):
    path = folder / "a.sock"
    stranger = {"user": 65534, "group": 65534, "extra_groups": []} if os.getuid() == 0 else {}
    script = "import sys, vfd\ntry: vfd.Panel()\nexcept vfd.NoDaemon as e: sys.exit(f'vfdctl: {e}')"
    folder.chmod(0o755)
    shutil.copytree(MODULE / "vfd", folder / "vfd")
    with socket.socket(socket.AF_UNIX) as listener:
        if mode:
            listener.bind(str(path))
            path.chmod(mode)
            os.chown(path, -1, 1 if stranger else -1)
        ours, theirs = [
            subprocess.run(command, cwd=folder, env={"VFDD_SOCKET": str(path)}, text=True,
                           capture_output=True, timeout=TIMEOUT, **stranger).stderr
            for command in ([sys.executable, "-c", script], [shutil.copy(VFDCTL, folder), "show"])]
    assert str(path) in ours and ours in theirs


def test_keys_are_presses_and_polling_ends_with_the_loop(daemon, threads, panel):
    def two_presses():
        heard = []
        for event in panel.keys("PLAY", "stop"):
            heard.append((event.display, event.key, event.action))
            if len(heard) == 2:
                return heard

    heard = threads.submit(two_presses)
    wait_listening(daemon)
    assert panel.text("MEANWHILE")["shown"] == "MEANWHILE"
    for key in "play", "next", "stop":
        with pressing(daemon, key):
            pass
    assert heard.result(TIMEOUT) == [("front", "play", "down"), ("front", "stop", "down")]
    wait_for(lambda: not daemon.status()["polling"], "the end of polling")


def test_single_reaches_only_the_loop_that_names_it(daemon, threads, panel):
    panel.subscribe("key")
    single = threads.submit(next, panel.keys(on="single"))
    while not single.done():
        with pressing(daemon, "play"):
            pass
        concurrent.futures.wait([single], 1)
    assert single.result().key == "play"
    daemon.call("sim", key="stop", down=True)
    events = itertools.takewhile(lambda event: event.params["key"] == "play", panel.events())
    assert {event.params["action"] for event in events} == {"down", "up", "click"}


def test_keys_carry_on_across_a_restart_and_alternate(daemon, threads, panel):
    heard = []
    loop = threads.submit(lambda: [heard.append(e.action) for e in panel.keys(on=["down", "up"])])
    wait_listening(daemon)
    daemon.call("sim", key="play", down=True)
    wait_for(lambda: heard)
    restart(daemon)
    wait_listening(daemon)
    with pressing(daemon, "play"):
        pass
    wait_for(lambda: heard == ["down", "up", "down", "up"])
    panel.close()
    assert len(loop.result(TIMEOUT)) == 4


@pytest.mark.parametrize("apply", [restart, lambda daemon: daemon.call("reload")])
def test_keys_follow_the_first_display_to_a_new_name(daemon, threads, panel, apply):
    press = threads.submit(next, panel.keys())
    wait_listening(daemon)
    daemon.config.write_text(PLAYER.replace("front", "shelf"))
    apply(daemon)
    wait_listening(daemon)
    with pressing(daemon, "play"):
        assert press.result(TIMEOUT).display == "shelf"


def test_close_ends_every_loop_over_events(daemon):
    async def main():
        async with vfd.AsyncPanel(socket=daemon.socket) as panel:
            loops = [asyncio.ensure_future(anext(panel.events(), "end")) for _ in range(3)]
            await panel.version()
        return await asyncio.gather(*loops)

    assert asyncio.run(asyncio.wait_for(main(), TIMEOUT)) == ["end"] * 3


@pytest.mark.parametrize("script, output", [
    ("atexit.register(lambda: print(panel.text('BYE')['shown'], panel.close()))\n"
     "import vfd; panel = vfd.Panel()", "BYE None"),
    ("import asyncio, vfd; panel = vfd.AsyncPanel()\n"
     "print(*(asyncio.run(panel.text(word))['shown'] for word in 'AB'))", "A B"),
    (f"import vfd; panel = vfd.Panel()\n"
     f"os.wait() if os.fork() else (signal.alarm({TIMEOUT}), panel.show())", "needs a new Panel"),
], ids=["atexit", "two runs", "fork"])
def test_a_panel_that_outlives_its_setting(daemon, script, output):
    assert output in subprocess.run(
        [sys.executable, "-Bc", f"import atexit, os, signal\n{script}"], cwd=MODULE, text=True,
        env=daemon.client_env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        timeout=TIMEOUT).stdout


def test_owned_content_is_put_back_as_it_was(daemon, panel):
    panel.text("OLD", owned=True, priority=70)
    panel.text("NEW", field="MAIN", owned=True)
    panel.icon("play", owned=True)
    panel.icon("pause", owned=True)
    panel.clear(icon="Pause", owned=True)
    panel.text("DROPPED", layer="other", owned=True)
    panel.clear("other", owned=True)
    panel.text("EXPIRED", layer="brief", for_ms=1, owned=True)
    panel.icon("cd", for_ms=3_600_000, owned=True)
    panel.text("SHARED", layer="shared")
    restart(daemon)
    expected = {("main", 70, "text", "NEW"), ("main", 70, "icon", "play"),
                ("notice", 80, "icon", "cd")}
    wait_for(lambda: items(daemon) == expected, "the owned items")
    assert daemon.status()["layers"][0]["items"][0]["expires_in_ms"] < 3_600_000
    panel.close()
    wait_shown(daemon, "IDLE")


def test_what_a_failed_display_has_kept_is_put_back_too(rig, wired):
    _, daemon = wired("pt6311", panel="kenwood-dvf-3070")
    with vfd.Panel(socket=daemon.socket) as panel:
        panel.text("OLD", owned=True)
        rig.fail()
        with pytest.raises(vfd.Error, match="kept for later"):
            panel.text("NEW", owned=True)
        rig.fail(count=0)
        restart(daemon)
        wait_shown(daemon, "NEW")


def test_owned_content_returns_with_its_display(daemon):
    with vfd.Panel("front", socket=daemon.socket) as front:
        front.text("MINE", owned=True)
        for config in REAR, PLAYER:
            daemon.config.write_text(config)
            daemon.call("reload")
        wait_shown(daemon, "MINE")


def test_a_call_waits_for_a_restart_but_not_for_good(daemon, threads, panel):
    with vfd.Panel(socket=daemon.socket, timeout=2) as impatient:
        daemon.stop()
        patient = threads.submit(panel.text, "LATE")
        with pytest.raises(vfd.NoDaemon, match="no daemon is listening"):
            impatient.text("LOST")
    daemon.start()
    assert patient.result(TIMEOUT)["shown"] == shown(daemon) == "LATE"


def test_subscriptions_outlast_a_restart(daemon, panel):
    panel.subscribe("frame")
    restart(daemon, signal.SIGTERM)
    daemon.call("text", text="AGAIN")
    assert any(event.params["text"] == "AGAIN" for event in panel.events())


def test_a_forgotten_panel_lets_go_of_the_daemon(daemon):
    vfd.Panel(socket=daemon.socket).text("GONE", owned=True)
    wait_for(lambda: daemon.call("status")["clients"] == 1, "the end of the connection")


def test_tasks_share_an_async_panel(daemon):
    async def echo(panel):
        async for event in panel.keys():
            return await panel.text(event.key)

    async def main():
        async with vfd.AsyncPanel(socket=daemon.socket) as panel:
            echoed = asyncio.create_task(echo(panel))
            results = await asyncio.gather(*(panel.measure(n) for n in range(200)))
            assert [result["shown"] for result in results] == [str(n) for n in range(200)]
            while not (await panel.status())["displays"][0]["polling"]:
                pass
            await panel.sim(key="stop", down=True)
            return await echoed

    assert asyncio.run(asyncio.wait_for(main(), TIMEOUT))["shown"].upper() == "STOP"


def test_pip_installs_the_module_alone_from_a_checkout(daemon, folder):
    checkout = folder / "checkout"
    shutil.copytree(MODULE, checkout / "clients/python")
    shutil.copy(SOURCE / "pyproject.toml", checkout)
    (checkout / "build/lib").mkdir(parents=True)
    (checkout / "build/lib/libbase.a").touch()
    subprocess.run([sys.executable, "-m", "pip", "install", "--quiet", "--no-index",
                    "--no-build-isolation", "--no-compile", "--target", folder / "site", checkout],
                   check=True, timeout=4 * TIMEOUT)
    version = daemon.call("version")["version"]
    assert {path.name for path in (folder / "site").iterdir()} == {
        "vfd", f"vfd-{version}.dist-info"}
    assert {path.name for path in (folder / "site/vfd").iterdir()} == {"__init__.py", "py.typed"}
