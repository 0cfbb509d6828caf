import io
import json
import logging

import pytest
from django.test import Client

from dfcc_training.logs import formats
from dfcc_training.logs.redaction import redact
from tests.pages import text_of


@pytest.fixture
def logged(caplog):
    caplog.set_level(logging.INFO)
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(formats.Json())
    logging.root.addHandler(handler)
    yield lambda: [json.loads(line) for line in handler.stream.getvalue().splitlines()]
    logging.root.removeHandler(handler)


def test_a_request_is_logged_under_the_id_in_its_header(db, client, logged):
    first = client.get("/healthz?name=Asha", headers={"X-Request-ID": "chosen"})["X-Request-ID"]
    second = client.get("/healthz")["X-Request-ID"]
    assert len({first, second, "chosen"}) == 3
    assert [(line["request_id"], line["path"], line["status"]) for line in logged()] == [
        (first, "/healthz", 200),
        (second, "/healthz", 200),
    ]
    assert "Asha" not in str(logged())


@pytest.mark.parametrize("path", ["/check/hush/", "/first-administrator/hush:hush/", "/api/v1/checks/hush/"])
def test_a_link_that_is_a_key_is_not_logged(db, client, logged, path):
    client.get(path)
    assert logged()
    assert "hush" not in str(logged())


def test_the_page_for_a_fault_shows_the_id_of_its_traceback(db, logged, monkeypatch):
    def fail():
        raise RuntimeError("cannot reach postgres://dfcc:hush@db/dfcc")

    monkeypatch.setattr("dfcc_training.health._broker", fail)
    response = Client(raise_request_exception=False).get("/healthz")
    (fault,) = [line for line in logged() if "exception" in line]
    assert response.status_code == 500
    assert fault["request_id"] == response["X-Request-ID"]
    assert f"reference: {fault['request_id']}" in text_of(response)
    assert "RuntimeError" in fault["exception"]
    assert "hush" not in str(logged())


@pytest.mark.parametrize(
    "text",
    [
        "Cannot connect to redis://:hush@broker:6379/0: refused",
        "postgres://dfcc:a@hush@db/dfcc",
        "smtp+tls://user:hush@mail:587",
        "https://user:hush@example.org/",
        "GET /people/?q=hush HTTP/1.1",
        "Authorization: Bearer hush",
        "host=db password=hush user=dfcc",
        "{'password': ['hush hush'], 'next': '/'}",
        '{"new_password1": "hush hush"}',
        "DETAIL:  Failing row contains (1, hush, Asha).",
        "DETAIL:  Key (digest)=(hush) already exists.",
        "/reset/hush0123456789abcdef0123456789abcdef/",
    ],
)
def test_secrets_are_hidden_in_either_format(text):
    record = logging.makeLogRecord({"msg": "%s", "args": (text,)})
    assert "hush" not in formats.Json().format(record) + formats.Plain().format(record)


@pytest.mark.parametrize(
    "text", ["GET /certificates/12/pdf/ 200", 'File "/opt/app/core/staff/tokens.py", line 3', "Is it due?"]
)
def test_ordinary_lines_are_left_whole(text):
    assert redact(text) == text


def test_a_mistyped_setting_is_named():
    with pytest.raises(SystemExit, match="DFCC_LOG_FORMAT is 'xml'"):
        formats.configuration({"DFCC_LOG_FORMAT": "xml"})
