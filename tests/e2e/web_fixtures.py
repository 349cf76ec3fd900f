"""Runs `vfdctl web`, and visits it with plain HTTP or with Chromium."""

import contextlib
import http.client
import json
import os
import urllib.parse

from harness import TIMEOUT, VFDCTL, wait_for
from programs import installed

CHROMIUM_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                  "--disable-background-networking", "--disable-component-update",
                  "--disable-sync", "--disable-dev-shm-usage", "--no-proxy-server",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


class Site:
    def __init__(self, programs, daemon, *args):
        self.program = programs.start(VFDCTL, "web", "--port", 0, *args, env=daemon.client_env)
        wait_for(lambda: "\n" in self.program.log(), "the address")
        self.url = self.program.log().splitlines()[0]
        assert self.url.startswith("http://"), self.url
        self.address = urllib.parse.urlsplit(self.url)

    def open(self, path="", body=None, **headers):
        """The response, still to be read. A path that starts with a slash gets no token."""
        connection = http.client.HTTPConnection(self.address.netloc, timeout=TIMEOUT)
        connection.request("GET" if body is None else "POST",
                           path if path.startswith("/") else self.address.path + path, body,
                           {"Connection": "close", **headers})
        return connection.getresponse()

    def fetch(self, path="", body=None, **headers):
        with self.open(path, body, **headers) as response:
            return response.status, response.read().decode()

    def call(self, method, **params):
        return self.fetch("call", json.dumps({"method": method, "params": params}))


class Feed:
    """The state that the page follows."""

    def __init__(self, site, display=""):
        self.response = site.open(f"state?display={display}")
        assert self.response.status == 200
        self.state = {}

    def read(self):
        changes = json.loads(self.response.readline())
        self.state.update(changes)
        return changes

    def until(self, member, condition=bool):
        while member not in self.state or not condition(self.state[member]):
            self.read()
        return self.state[member]


@contextlib.contextmanager
def chromium():
    from selenium import webdriver  # Only the slow tests have it.
    from selenium.webdriver.chrome.service import Service

    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    for flag in CHROMIUM_FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(service=Service(installed("chromedriver")), options=options) as browser:
        yield browser


def resize(browser, width, height, scale=1):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": width, "height": height, "deviceScaleFactor": scale, "mobile": width < 600})
