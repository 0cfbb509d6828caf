"""A signed-in browser, or a program with a token."""

import gzip
import json
from dataclasses import dataclass
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib.auth import login
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest
from django.utils.crypto import get_random_string

from benchmarks.figures import expect
from benchmarks.processes import Server
from core.audit.ledger import System
from core.staff import sign_ins, tokens
from core.staff.models import Person

PATIENCE = 30
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@dataclass(frozen=True)
class Reply:
    text: str
    # As sent: compressed, and with its headers.
    size: int
    location: str
    statements: int

    def json(self) -> Any:
        return json.loads(self.text)


class Client:
    """Each request has a connection of its own, as it does behind nginx."""

    def __init__(self, server: Server, headers: dict[str, str]) -> None:
        self.port = server.port
        self.headers = {"Accept-Encoding": "gzip", **headers}

    @classmethod
    def signed_in(cls, server: Server, person: Person) -> "Client":
        request, proof = HttpRequest(), get_random_string(32)
        request.session = SessionStore()
        login(request, person)
        sign_ins.mark_verified(request)
        request.session.save()
        cookies = {
            settings.SESSION_COOKIE_NAME: request.session.session_key,
            settings.CSRF_COOKIE_NAME: proof,
        }
        jar = "; ".join(f"{name}={value}" for name, value in cookies.items())
        return cls(server, {"Cookie": jar, "X-CSRFToken": proof})

    @classmethod
    def with_token(cls, server: Server, person: Person) -> "Client":
        token = tokens.create_token(
            actor=System.COMMAND_LINE, person=person, name="benchmark", read_only=True
        )
        return cls(server, {"Authorization": f"Bearer {token}"})

    def counting(self) -> "Client":
        """The same client, told how many statements each request took."""
        return Client(Server(self.port, 0), self.headers | {"X-Statements": "count"})

    def get(self, path: str) -> Reply:
        return self._ask("GET", path, None, {}, 200)

    def post_json(self, path: str, body: object) -> Reply:
        return self._ask("POST", path, json.dumps(body), {"Content-Type": "application/json"}, 200)

    def submit(self, path: str, /, **fields: str) -> Reply:
        return self._ask("POST", path, urlencode(fields), _FORM, 302)

    def review(self, path: str, /, **fields: str) -> Reply:
        """A form that leads to a page for signing."""
        return self._ask("POST", path, urlencode(fields), _FORM, 200)

    def _ask(self, method: str, path: str, body: str | None, headers: dict[str, str], status: int) -> Reply:
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, body, self.headers | headers | {"Connection": "close"})
            response = connection.getresponse()
            sent = response.read()
        finally:
            connection.close()
        text = (gzip.decompress(sent) if response.getheader("Content-Encoding") else sent).decode()
        expect(response.status == status, f"{method} {path} gave {response.status}: {text[-600:]}")
        size, statements = (
            len(sent) + len(str(response.headers)),
            int(response.getheader("X-Statements", "0")),
        )
        return Reply(text, size, response.getheader("Location", ""), statements)
