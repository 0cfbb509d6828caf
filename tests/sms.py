"""A stand-in for an SMS gateway, on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from core.notices.sms_texts import TEXTS

SILENCE = "silence"
TEMPLATES = {f"{name}.{language}": f"id-{name}-{language}" for name in TEXTS for language in ("en", "hi")}


class SmsGateway:
    """Answers with each of `replies` in turn, a status or SILENCE, and then with 200.

    `asked` has the body of each request, and `received` those that it took. It can be stopped and started.
    """

    def __init__(self):
        self.asked, self.received, self.replies, self.port, self._server = [], [], [], 0, None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    @property
    def url(self):
        return f"json://127.0.0.1:{self.port}/?:mobile={{to}}&:dlt={{template}}"

    @property
    def environment(self):
        """For a worker in another process."""
        return {"SMS_URL": self.url, "DFCC_SMS_TEMPLATES": ",".join(map("=".join, TEMPLATES.items()))}

    def switch_on(self, settings):
        settings.SMS_URL, settings.SMS_TEMPLATES = self.url, dict(TEMPLATES)

    def texts(self):
        return [(each["mobile"], each["message"]) for each in self.received]

    def start(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), _Handler)
        self._server.gateway, self.port, self.stopped = self, self._server.server_port, threading.Event()
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        if server := self._server:
            self._server = None
            self.stopped.set()
            server.shutdown()
            server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        gateway, body = self.server.gateway, json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        gateway.asked.append(body)
        reply = gateway.replies.pop(0) if gateway.replies else 200
        if reply == SILENCE:
            gateway.stopped.wait(30)
            return
        if reply == 200:
            gateway.received.append(body)
        self.send_response(reply)
        self.send_header("Content-Length", "2")
        self.end_headers()
        self.wfile.write(b"{}")

    def log_message(self, *_):
        pass
