"""The `content` event of vfdd-protocol(7)."""

import time

from harness import display, wait_for
from programs import KENWOOD, shown


def subscriber(daemon):
    connection = daemon.connect()
    connection.call("subscribe", events=["content"])
    connection.event("content")
    return connection


def test_it_follows_the_highest_lasting_item_without_polling(vfdd):
    daemon = vfdd(KENWOOD)
    daemon.call("text", text="LOW")
    listener, owner = subscriber(daemon), daemon.connect()
    owner.call("text", text="HIGH", field="MAIN", layer="top", priority=60, owned=True)
    assert listener.event("content")["fields"]["main"] == "HIGH"
    owner.close()
    assert listener.event("content")["fields"]["main"] == "LOW"
    daemon.call("clock")
    assert listener.event("content")["fields"]["main"] == ""
    daemon.call("icon", name="PLAY", state="blink")
    assert listener.event("content")["icons"]["play"] == "blink"
    assert not daemon.status()["polling"]
    assert daemon.control.events == []


def test_movement_bars_and_pop_ups_send_nothing(vfdd):
    daemon = vfdd(display(bus="sim", panel="libpt6312-dvd"))
    listener = subscriber(daemon)
    daemon.call("text", text="A LONG POP-UP", for_ms=60000, speed=100)
    daemon.call("bar", name="disc", percent=50)
    first = shown(daemon)
    wait_for(lambda: shown(daemon) != first, "the text to scroll")
    daemon.call("dim", level=2)
    assert listener.event("content")["level"] == 2


def test_a_flood_is_merged_and_ends_with_the_last(vfdd):
    daemon = vfdd(KENWOOD)
    start, count = time.monotonic(), 0
    listener = subscriber(daemon)
    for number in range(300):
        daemon.call("text", text=str(number))
    while listener.event("content")["fields"]["main"] != "299":
        count += 1
    assert count <= 5 * (time.monotonic() - start)
