"""PDF documents, set by Typst from a `.typ` file under templates/.

A template reads its data with `json(bytes(sys.inputs.data))`. A string that arrives so is never
read as markup. Words are translated, and dates worded, before they are passed in.
"""

import json
import subprocess
import sys
import unicodedata
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.functional import Promise
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from core.errors import Refusal

FONTS = Path(str(files("fontpkg_noto_sans_devanagari") / "files"))
TYPESETTER = Path(__file__).with_name("typesetter.py")
SECONDS_ALLOWED = 120


def render(template: str, data: Mapping[str, Any]) -> bytes:
    """The document as PDF/A, the kind meant for archives. Lazy translations may be among the data.

    Typst runs in a process of its own: once it has run in a server, it hangs in that server's forks.
    """
    templates: Any = settings.TEMPLATES[0]["DIRS"]
    try:
        done = subprocess.run(
            [sys.executable, "-P", str(TYPESETTER), str(templates[0]), template, str(FONTS)],
            input=json.dumps(_prepared(data)).encode(),
            capture_output=True,
            timeout=SECONDS_ALLOWED,
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise Refusal(
            "document_too_slow", _("The document took too long to make. Try again, or print less at once.")
        ) from error
    if done.returncode:
        raise RuntimeError(f"Typst could not set {template}:\n{done.stderr.decode(errors='replace')}")
    return done.stdout


def response(document: bytes, filename: str) -> HttpResponse:
    """Opens in the browser, ready to print. It is never cached, since a reprint may bear a new mark."""
    answer = HttpResponse(document, content_type="application/pdf")
    answer["Content-Disposition"] = content_disposition_header(False, filename.replace("/", "-")) or "inline"
    add_never_cache_headers(answer)
    return answer


def printable(text: str) -> str:
    """The text, with each character that the font lacks shown by its number, as [U+0B95]."""
    return "".join(map(_printable_character, unicodedata.normalize("NFC", text).replace("\r\n", "\n")))


def _printable_character(character: str) -> str:
    if character.isspace():
        return character if character in "\n\N{NO-BREAK SPACE}" else " "
    if ord(character) in _repertoire() and unicodedata.category(character) != "Cc":
        return character
    return f"[U+{ord(character):04X}]"


@cache
def _repertoire() -> frozenset[int]:
    # Imported here so that a process which prints nothing does not load it.
    from fontTools.ttLib import TTFont

    with TTFont(next(FONTS.glob("*.ttf")), lazy=True) as font:
        return frozenset(font.getBestCmap())


def _prepared(value: object) -> object:
    if isinstance(value, str | Promise):
        return printable(str(value))
    if isinstance(value, Mapping):
        return {key: _prepared(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_prepared(item) for item in value]
    return value
