"""The text of a PDF. It is read in a process of its own, since a damaged file can crash PDFium."""

import re
import subprocess
import sys
from pathlib import Path

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import limits

MOST_PAGES = 1000
_SECONDS = 60
_CHILD = Path(__file__).with_name("pdf_text.py")
# A vowel sign with no letter before it, a glyph that stands for no letter, or two vowel signs together.
_JUMBLED = re.compile(
    r"(?<![\u0900-\u097f\u200c\u200d])[\u093e-\u094d]|[\u093e-\u094d][\u093e-\u094d]"
    r"|[\u0900-\u097f][\x00-\x08\u0100-\u02ff\ue000-\uf8ff]|[\x00-\x08\u0100-\u02ff\ue000-\uf8ff][\u0900-\u097f]"
)


def is_pdf(data: bytes) -> bool:
    return data.lstrip()[:5] == b"%PDF-"


def read_pdf(data: bytes, name: str) -> str:
    """With a form feed after each page."""
    command = [sys.executable, "-P", str(_CHILD), str(MOST_PAGES)]
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise _too_long(name) from None
    if b"TooManyPages" in child.stderr or len(child.stdout) > limits.MAX_BYTES:
        raise _too_long(name)
    if child.returncode:
        message = _("%(file)s cannot be opened. It is damaged, or has a password.")
        raise Refusal("unreadable_file", message % {"file": name})
    # PDFium marks a hyphen at which it joined two lines.
    text = child.stdout.decode().replace("\ufffe", "-")
    if not text.strip():
        message = _("%(file)s holds only pictures of its pages. Load the Word file, or paste the text.")
        raise Refusal("pdf_without_text", message % {"file": name})
    if _JUMBLED.search(text):
        message = _("The Hindi in %(file)s comes out of the PDF jumbled. Load the Word file instead.")
        raise Refusal("pdf_hindi_jumbled", message % {"file": name})
    return text


def _too_long(name: str) -> Refusal:
    message = _("%(file)s is too long to read. Split it into files of at most %(limit)s pages.")
    return Refusal("too_many_pages", message % {"file": name, "limit": MOST_PAGES})
