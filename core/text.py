"""Comparing what people typed, in Latin or Devanagari."""

import re
import unicodedata

from django.utils.translation import get_language

_DIGITS = str.maketrans("०१२३४५६७८९", "0123456789")
_INVISIBLE = dict.fromkeys(map(ord, "\x00\u200b\ufeff"))
_UNSEEN = re.compile(r"\x1b\[[\d;]*m|[\x01-\x08\x0e-\x1b\x7f\xad\u200e\u200f\u202a-\u202e\u2060]")


def tidy(text: str) -> str:
    """One line, with no stray, doubled or non-breaking spaces."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


def tidy_copied(text: str) -> str:
    """Also without the control codes, soft hyphens and marks of direction that come with copied text."""
    return tidy(_UNSEEN.sub("", text))


def latin_digits(text: str) -> str:
    return text.translate(_DIGITS)


def match_key(text: str) -> str:
    """The same for texts that differ only in case, spacing or punctuation. Vowel signs count."""
    folded = latin_digits(unicodedata.normalize("NFKC", text)).casefold()
    return "".join(char for char in folded if unicodedata.category(char)[0] in "LMN")


def in_language(english: str, hindi: str) -> str:
    """The text in the reader's language, or in the other one where that is all there is."""
    return (hindi or english) if get_language() == "hi" else (english or hindi)
