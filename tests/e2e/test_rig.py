"""The rig catches a daemon that is told the wrong wiring, so its silence elsewhere counts."""

import pytest

from harness import display
from rig import PINS, Rig


@pytest.mark.parametrize("wiring, breach", [
    ({"dout": PINS["din"]}, "both drive the data wire"),
    ({"enable": [26]}, "driven high while the supply is off"),
    ({"invert": ["clk"]}, r"\d+ breaches"),
])
def test_wrong_wiring_is_a_breach(vfdd, wiring, breach):
    with pytest.raises(AssertionError, match=breach), Rig() as rig:
        rig.chip("pt6311", **{**PINS, **wiring})
        daemon = vfdd(display(chip="pt6311", on_exit="keep", **PINS), env=rig.env)
        daemon.call("inputs")
        daemon.stop()


def test_a_clock_that_is_too_fast_is_a_breach(vfdd):
    """Through spidev, whose timing does not depend on how busy this machine is."""
    with pytest.raises(AssertionError, match="ns, but the chip needs"), Rig() as rig:
        rig.spidev()
        rig.chip("pt6355", stb=8, clk=11, din=10)
        vfdd(display(chip="pt6955", bus="spi", clock_hz=1_000_000), env=rig.env).stop()
