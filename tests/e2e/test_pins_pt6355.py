"""The PT6355, through libgpiod."""

import pytest

from datasheets import HELLO
from harness import RpcError
from rig import PINS


# The four columns of the datasheet's segment and grid setting example.
@pytest.mark.parametrize("grids, segments, data_command, grid_command, ports", [
    (7, 8, 0xE0, 0xA0, 8), (10, 8, 0xEC, 0xA0, 8), (10, 16, 0xEC, 0xA8, 0), (7, 18, 0xE1, 0xAA, 1),
])
def test_the_datasheet_examples(rig, wired, grids, segments, data_command, grid_command, ports):
    chip, daemon = wired("pt6355", grids=grids, segments=segments)
    assert bytes([grid_command]) in chip.sent()
    mark = rig.mark()
    daemon.ctl("text", "HELLO")
    size = 3 if segments > 16 else 2
    words = HELLO + [0] * (grids - 5)
    frame = b"".join(word.to_bytes(size, "little") for word in reversed(words))
    assert chip.sent(mark) == [bytes([data_command]) + frame]
    for port in range(ports):
        daemon.call("led", name=f"P{port}", state="on")
        assert chip.state.outputs == (2 << port) - 1
    if ports < 8:
        with pytest.raises(RpcError, match="grid"):
            daemon.call("led", name=f"P{ports}", state="on")


def test_eight_levels_are_spread_over_four_duties(wired):
    chip, daemon = wired("pt6355")
    duties = []
    for level in range(8):
        daemon.call("dim", level=level)
        duties.append(chip.state.level)
    assert duties == [0, 0, 1, 1, 2, 2, 3, 3]
    daemon.ctl("power", "off")
    assert not chip.state.on


def test_raw_counts_from_the_low_byte_of_g1(wired):
    chip, daemon = wired("pt6355", grids=8, segments=18)
    daemon.ctl("raw", 2, "03", "81")
    assert chip.state.words == [0x030000, 0x81] + [0] * 6


@pytest.mark.parametrize("segments, keys", [(16, {}), (18, {"clock_hz": 250_000})])
def test_the_adc_is_read_without_disturbing_the_frame(wired, segments, keys):
    chip, daemon = wired("pt6355", grids=7, segments=segments, **keys)
    daemon.call("text", text="HELLO12")
    ram, values = chip.state.ram, [1, 33, 64, 128, 200, 255]
    for channel, value in enumerate(values):
        chip.adc(channel, value)
    assert daemon.call("inputs")["adc"] == values
    daemon.call("subscribe", events=["adc"])
    chip.adc(0, 3)
    chip.adc(5, 100)
    event = daemon.control.event("adc")
    assert (event["channel"], event["value"]) == (5, 100)
    assert chip.state.ram == ram


def test_the_reset_pin_is_pulsed_before_the_first_command(rig, wired):
    chip, _ = wired("pt6355", {**PINS, "reset": 6})
    assert [edge.level for edge in rig.header.edges()] == [0, 1]
    assert rig.header.edges()[-1].time < chip.transfers()[0].start
