"""A phone whose service worker runs, and a signal that can be cut or left hanging."""

import socket
import threading
import time
from contextlib import suppress
from urllib.parse import urlsplit

_STATE = """async () => (await caches.match("/offline/state"))?.json() ?? { pages: {} }"""


class Signal:
    """Stands between the browser and the test server, so the worker meets what the page meets."""

    def __init__(self, server_url):
        self.server = urlsplit(server_url)
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://localhost:{self.listener.getsockname()[1]}"
        self.state = "on"
        threading.Thread(target=self._accept, daemon=True).start()

    def _accept(self):
        with suppress(OSError):
            while True:
                phone, _address = self.listener.accept()
                server = socket.create_connection((self.server.hostname, self.server.port))
                for ends in ((phone, server), (server, phone)):
                    threading.Thread(target=self._carry, args=ends, daemon=True).start()

    def _carry(self, source, sink):
        with source, suppress(OSError):
            while (data := source.recv(65536)) and self.state != "off":
                if self.state == "on":
                    sink.sendall(data)
            sink.shutdown(socket.SHUT_RDWR)

    def close(self):
        self.state = "off"
        with self.listener, suppress(OSError):
            self.listener.shutdown(socket.SHUT_RDWR)


def until(page, script, holds=bool, again=None):
    """Playwright's own waiting does not await a promise. `again` is done first, then every 5 s."""
    limit, due = time.monotonic() + 60, 0
    while True:
        if again and time.monotonic() > due:
            again()
            due = time.monotonic() + 5
        if holds(found := page.evaluate(script)):
            return found
        assert time.monotonic() < limit, found
        page.wait_for_timeout(50)


def state_when(page, holds):
    return until(page, _STATE, holds)


def refreshed(page, language="en"):
    return state_when(page, lambda state: state.get("language") == language)


def kept_addresses(page):
    keys = (
        """async () => (await (await caches.open("kept")).keys()).map(({ url }) => new URL(url).pathname)"""
    )
    return set(page.evaluate(keys)) - {"/offline/state"}
