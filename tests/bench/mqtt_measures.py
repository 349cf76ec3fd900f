"""vfd-mqtt at rest, with a mosquitto on loopback."""

import time

from stand import scratch, wake_ups
from harness import Daemon, memory_kib
from measures import at_most, untargeted
from mqtt_fixtures import Home, tls_broker
from programs import KENWOOD, LOOPBACK, Programs


def at_rest(tls, seconds):
    """Its memory, and its wake-ups a minute while a text scrolls."""
    with scratch() as folder:
        programs, daemon = Programs(folder), Daemon(folder, KENWOOD).start()
        try:
            daemon.call("text", text="A TEXT THAT IS LONG ENOUGH TO SCROLL")
            broker, certificate = tls_broker(programs, f"IP:{LOOPBACK}")
            bridge = (broker.bridge(daemon, "--cafile", certificate, port=broker.guarded_port)
                      if tls else broker.bridge(daemon))
            Home(broker).ready()
            time.sleep(1)
            return memory_kib(bridge.process.pid), 60 * wake_ups(bridge.process.pid, seconds)
        finally:
            programs.close()
            daemon.stop()


def mqtt():
    memory, wakes = at_rest(tls=False, seconds=120)
    yield "vfd-mqtt: wake-ups a minute while a text scrolls", at_most(5, wakes, 1), ""
    yield "vfd-mqtt: private memory", untargeted(f"{memory:,} KiB"), ""
    yield "The same with TLS", untargeted(f"{at_rest(tls=True, seconds=1)[0]:,} KiB"), ""
