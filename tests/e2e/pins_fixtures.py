"""One chip on the fake Pi, and a daemon that drives it."""

import pytest

from datasheets import pins_of
from harness import display
from rig import PINS


@pytest.fixture
def wired(rig, vfdd):
    """wired(model, **config keys) gives (chip, daemon). The chip has its slowest oscillator, and
    there is no refresh unless the test asks for one."""

    def launch(model, pins=PINS, **keys):
        pins = pins_of(model, pins)
        wiring = {key: keys[key] for key in ("invert", "enable") if key in keys}
        chip = rig.chip(model, slow=True, **pins, **wiring)
        config = display(**{"chip": model, "refresh_ms": 0, **pins, **keys})
        return chip, vfdd(config, env=rig.env)

    return launch
