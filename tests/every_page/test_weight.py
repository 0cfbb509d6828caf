"""What a first visit to each page of the tour costs on a weak signal."""

import gzip
import re
from dataclasses import replace
from functools import cache
from html import unescape
from random import Random
from urllib.parse import urljoin

import pytest
from django.test import Client
from django.utils.text import compress_string

STAFF_LIMIT, LIMIT = 60_000, 120_000
# How a page, a style sheet and a script each name a file. An import that is only sometimes made counts too.
NAMED = re.compile(
    r'<(?:link|script|img)\b[^>]* (?:href|src)="([^"]+)"'
    r"""|url\(["']?([^"')]+)"""
    r'|\b(?:from|import)[ (]+"([^"]+\.(?:js|css))"'
)


def files_named(text, address):
    """The fallback font apart, which only a device with no Devanagari fetches."""
    paths = {urljoin(address, unescape("".join(match))) for match in NAMED.findall(text)}
    return {path for path in paths if path.startswith("/static/") and not path.endswith(".ttf")}


@cache
def fetched(path):
    """Its size as sent, and the files that it names."""
    response = Client().get(path, headers={"Accept-Encoding": "gzip"})
    assert response.status_code == 200, path
    sent = response.getvalue()
    plain = gzip.decompress(sent) if response.get("Content-Encoding") == "gzip" else sent
    return len(sent), files_named(plain.decode(errors="replace"), path)


def files_of(sight):
    sizes, waiting = {}, files_named(sight.body.decode(), sight.address)
    while waiting:
        path = waiting.pop()
        sizes[path], named = fetched(path)
        waiting |= named - sizes.keys()
    return sizes


def weight(sight):
    # The tour keeps a page uncompressed. The server adds up to 100 random bytes.
    return len(compress_string(sight.body)) + 100 + sum(files_of(sight).values())


def limit_of(sight):
    """Station staff hold no role, so any page that asks for none may be theirs."""
    return LIMIT if isinstance(getattr(sight.view, "access", None), tuple) else STAFF_LIMIT


@pytest.fixture
def paper(taken):
    return next(sight for sight in taken.pages if b"/paper.js" in sight.body)


def test_every_page_is_light_and_those_of_station_staff_lighter(taken, paper):
    assert limit_of(paper) == STAFF_LIMIT
    assert not {str(sight): weight(sight) for sight in taken.pages if weight(sight) >= limit_of(sight)}


def test_imports_and_the_page_itself_are_weighed(paper):
    names = {path.rpartition("/")[2] for path in files_of(paper)}
    assert names >= {"site.css", "site.js", "paper.js", "paper-outbox.js", "paper-leftovers.js", "icon.svg"}
    assert (
        weight(replace(paper, body=paper.body + Random(0).randbytes(STAFF_LIMIT).hex().encode()))
        > STAFF_LIMIT
    )


def test_a_page_is_sent_compressed(world, client_of):
    assert client_of(world.sm).get("/", headers={"Accept-Encoding": "gzip"})["Content-Encoding"] == "gzip"
