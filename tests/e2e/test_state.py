"""--state: what outlives a client outlives the daemon."""

import json
import signal
import time

import pytest

from harness import SOURCE, display, wait_for
from rig import PINS

KENWOOD = display(panel="kenwood-dvf-3070", bus="sim")


@pytest.fixture
def path(folder):
    return folder / "state.json"


def layers(daemon):
    return [(layer["name"], layer["priority"]) for layer in daemon.status()["layers"]]


def test_content_comes_back_after_a_kill(vfdd, path):
    daemon = vfdd(KENWOOD, "--state", path)
    daemon.call("glyph", char="♥", strokes=["a", "d"])
    daemon.call("raw", address=0, data=[0xFF], layer="bits", priority=10)
    daemon.call("icon", name="resume", state="off", layer="bits")
    daemon.call("text", text="UNDER", layer="first")
    daemon.call("text", text="I ♥ U", align="right")
    daemon.call("icon", name="play", state="on", for_ms=3_600_000)
    daemon.call("led", name=2, state="on")
    daemon.call("power", on=False)
    expected, expected_layers = daemon.call("show"), layers(daemon)
    daemon.call("text", text="OWNED", owned=True, priority=99)
    daemon.call("dim", level=3)
    wait_for(lambda: json.loads(path.read_text())["displays"]["front"]["level"] == 3)

    daemon.stop(signal.SIGKILL)
    daemon.start()
    assert daemon.call("show") == {**expected, "level": 3}
    assert layers(daemon) == expected_layers
    assert daemon.status()["layers"][0]["items"][0]["expires_in_ms"] < 3_600_000


def test_a_stop_saves_the_last_change_and_a_new_brightness_wins(vfdd, path):
    daemon = vfdd(KENWOOD, "--state", path)
    daemon.call("clock", format="TIME")
    daemon.call("dim", level=3)
    daemon.stop()
    daemon.config.write_text(KENWOOD + "brightness = 5\n")
    shown = daemon.start().call("show")
    assert (shown["text"], shown["level"]) == ("TIME", 5)


def test_a_file_of_format_1_opens_whole(vfdd, path):
    path.write_bytes((SOURCE / "tests/e2e/data/state-1.json").read_bytes())
    daemon = vfdd(display(panel="koss-wms1100", bus="sim"), "--state", path)
    [saved] = json.loads((SOURCE / "tests/e2e/data/state-1.json").read_text())["displays"].values()
    [now] = json.loads(path.read_text())["displays"].values()
    lasting = [item for item in saved["items"] if "for_ms" not in item["params"]]
    assert now == {**saved, "items": lasting}
    assert "warning" not in daemon.log()


@pytest.mark.parametrize("content", [
    b"",
    b'{"format":1,"displays":{"front":{"level"',
    b'{"format":1,"displays":{"front":{"brightness":7,"level":2,"on":true,"glyphs":[],'
    b'"items":[{"method":"text","params":{"text":5}}]}}}',
    b'{"format":2,"displays":{}}',
])
def test_a_damaged_file_is_set_aside(vfdd, path, content):
    path.write_bytes(content)
    daemon = vfdd(KENWOOD, "--state", path)
    assert path.with_name("state.json.damaged").read_bytes() == content
    assert "state.json.damaged" in daemon.log()
    assert (daemon.status()["level"], json.loads(path.read_text())["format"]) == (7, 1)


def test_a_path_that_cannot_be_written_is_only_a_warning(vfdd, folder):
    for path in (folder / "missing/state.json", folder):
        daemon = vfdd(KENWOOD, "--state", path)
        daemon.call("text", text="HELLO")
        assert daemon.stop() == 0
        assert daemon.log().count("will not survive") == 1


def test_a_write_that_failed_is_tried_again(vfdd, folder):
    path = folder / "late/state.json"
    daemon = vfdd(KENWOOD, "--state", path)
    assert "will not survive" in daemon.log()
    path.parent.mkdir()
    wait_for(path.exists, "the file")


def test_the_file_is_written_at_most_once_a_second(vfdd, path):
    start = time.monotonic()
    daemon = vfdd(KENWOOD, "--state", path)
    versions = []

    def change():
        # Every other reload starts a second display.
        for config in KENWOOD + display("back", chip="pt6955", bus="sim"), KENWOOD:
            daemon.config.write_text(config)
            daemon.call("reload")
            daemon.call("text", text=str(len(versions)))
            if (content := path.read_text()) not in versions:
                versions.append(content)
        return len(versions) >= 3

    wait_for(change, "three writes")
    assert len(versions) <= 1 + time.monotonic() - start


def test_the_file_is_written_at_once_for_new_enable_pins(rig, vfdd, path):
    daemon = vfdd(KENWOOD, "--state", path, env=rig.env)
    for pin in 20, 21:
        daemon.config.write_text(display(chip="pt6311", enable=[pin], **PINS))
        daemon.call("reload")
        [supply] = json.loads(path.read_text())["supplies"]
        assert pin in [saved["offset"] for saved in supply["pins"]]
