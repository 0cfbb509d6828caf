"""A push service on loopback that answers as RFC 8030 says, and the phones that subscribe to it."""

import json
import os
import threading
from base64 import urlsafe_b64decode, urlsafe_b64encode
from datetime import UTC, datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import http_ece
import pytest
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import ec
from py_vapid import Vapid

from core.notices.devices import keys
from core.notices.devices.services import subscribe
from tests import tls

SILENCE = "silence"


def _text(raw):
    return urlsafe_b64encode(raw).decode().rstrip("=")


class Phone:
    def __init__(self, endpoint):
        self.key, self.secret = ec.generate_private_key(ec.SECP256R1()), os.urandom(16)
        point = self.key.public_key().public_bytes(
            serialization.Encoding.X962, serialization.PublicFormat.UncompressedPoint
        )
        self.subscription = {"endpoint": endpoint, "p256dh": _text(point), "auth": _text(self.secret)}
        # `replies` are given in turn before it takes a push: a status, one with its headers, or SILENCE.
        self.replies, self.requests, self.shown = [], [], []

    def show(self, body):
        self.shown.append(json.loads(http_ece.decrypt(body, private_key=self.key, auth_secret=self.secret)))

    @property
    def bodies(self):
        return [message["body"] for message in self.shown]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        service, body = self.server.service, self.rfile.read(int(self.headers["Content-Length"]))
        phone = service.phones[self.path]
        phone.requests.append(self.headers)
        reply = self._fault(service, body) or (phone.replies.pop(0) if phone.replies else 201)
        if reply == SILENCE:
            service.stopping.wait(30)
            return
        status, headers = reply if isinstance(reply, tuple) else (reply, {})
        if status == 201:
            phone.show(body)
        self.send_response(status)
        for name, value in {"Content-Length": "0", **headers}.items():
            self.send_header(name, value)
        self.end_headers()

    def _fault(self, service, body):
        signed = self.headers["Authorization"]
        claims = json.loads(urlsafe_b64decode(signed.split(".")[1] + "=="))
        hours = (claims["exp"] - datetime.now(UTC).timestamp()) / 3600
        if not (Vapid.verify(signed) and signed.endswith(f"k={service.key}")):
            return 403
        if claims["aud"] != f"https://{service.host}" or not 0 < hours <= 24:
            return 401
        if (
            not self.headers["TTL"]
            or self.headers["Content-Encoding"] != "aes128gcm"
            or len(self.headers["Topic"]) > 32
        ):
            return 400
        return 413 if len(body) > 4096 else None

    def log_message(self, *_words):
        pass


class PushService:
    def __init__(self, folder):
        self.phones, self.port, self.key, self._server = {}, 0, keys.public_key(), None
        self._pem = tls.self_signed(folder)
        self.start()
        self.host = f"localhost:{self.port}"
        self.environment = {
            "DFCC_PUSH_HOSTS": self.host,
            "REQUESTS_CA_BUNDLE": str(self._pem),
            "no_proxy": "localhost,127.0.0.1",
        }

    def start(self):
        """At the same address each time."""
        self._server, self.stopping = (
            ThreadingHTTPServer(("127.0.0.1", self.port), _Handler),
            threading.Event(),
        )
        self._server.socket = tls.serving(self._pem).wrap_socket(self._server.socket, server_side=True)
        self._server.service, self.port = self, self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        if self._server:
            self.stopping.set()
            self._server.shutdown()
            self._server.server_close()
            self._server = None

    def phone(self, owner=None):
        path = f"/send/{len(self.phones)}"
        phone = self.phones[path] = Phone(f"https://{self.host}{path}")
        if owner:
            subscribe(actor=owner, **phone.subscription)
        return phone


@pytest.fixture
def push_service(tmp_path, settings, monkeypatch):
    service = PushService(tmp_path)
    settings.PUSH_HOSTS = [service.host]
    for name, value in service.environment.items():
        monkeypatch.setenv(name, value)
    yield service
    service.stop()
