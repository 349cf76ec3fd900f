"""Includes run one way, as docs/architecture.md has it."""

import graphlib
import re

from harness import SOURCE

FOLDERS = ["base", "bus", "sim", "chip", "font", "panel", "scene", "input", "toml", "config"]


def includes(file):
    """The project's own headers that a file includes."""
    names = re.findall(r'^#include "(.+)"', file.read_text(), re.MULTILINE)
    roots = [file.parent, file.parent.parent, SOURCE / "lib", SOURCE / "clients"]
    return {(root / name).resolve() for name in names for root in roots if (root / name).exists()}


def test_a_library_includes_only_those_before_it():
    for rank, folder in enumerate(FOLDERS):
        used = {header.parent.name for file in (SOURCE / "lib" / folder).glob("*.[ch]")
                for header in includes(file)}
        assert folder in used and used <= set(FOLDERS[:rank + 1]), folder


def test_the_simulator_shares_nothing_with_the_drivers():
    used = {header for file in (SOURCE / "lib/sim").glob("*.[ch]") for header in includes(file)}
    foreign = {header for header in used if header.parent.name not in ("base", "sim")}
    assert foreign == {SOURCE / "lib/bus/gpio.h"}


def test_no_header_includes_one_that_includes_it():
    graph = {header: includes(header) for top in ("lib", "daemon", "clients")
             for header in (SOURCE / top).rglob("*.h")}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(graph)
