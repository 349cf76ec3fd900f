"""What differs between SPI controllers: the select's polarity, and when the clock comes to rest."""

import pytest

from datasheets import FAMILIES, pins_of, shows_hello
from harness import display
from rig import SPI_BCM2835, SPI_PI5, SPI_PINS


def start(rig, vfdd, model, **keys):
    return vfdd(display(chip=model, bus="spi", refresh_ms=0, **keys), env=rig.env)


@pytest.mark.parametrize("gpio_select", [True, False])
def test_an_inverted_select_works_or_is_warned_of(rig, vfdd, gpio_select):
    rig.spidev(gpio_select=gpio_select)
    daemon = start(rig, vfdd, "pt6311", invert=["stb"])
    rests_low = not rig.header.level(SPI_PINS["stb"])
    assert rests_low != gpio_select
    assert ("give stb a GPIO" in daemon.log()) == gpio_select


@pytest.mark.parametrize("controller", [SPI_BCM2835, SPI_PI5], ids=["pi4", "pi5"])
@pytest.mark.parametrize("model", FAMILIES)
def test_the_clock_comes_to_rest_before_a_gpio_selects_the_chip(rig, vfdd, model, controller):
    rig.spidev(controller)
    chip = rig.chip(model, **pins_of(model, {**SPI_PINS, "stb": 5}))
    start(rig, vfdd, model, stb=5).call("text", text="HELLO")
    assert shows_hello(model, chip.state)


def test_the_first_command_on_a_pi_5_does_not_slip_a_bit(rig, vfdd):
    rig.spidev(SPI_PI5)
    chip = rig.chip("pt6311", **SPI_PINS)
    start(rig, vfdd, "pt6311").call("text", text="HELLO")
    assert shows_hello("pt6311", chip.state)
    # The clock is low at the first select, whatever vfdd does. That select must hold no whole
    # byte, so that the chip drops it, and nothing may go wrong after it.
    assert chip.state.last_breach == "the select rose after 5 bits of a byte"
    rig.chips.clear()
