"""How offices write a result, a class and the need for spectacles. What is not known here is refused."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from core.text import latin_digits, match_key

_LETTERS = {"A": "aye|ay|a|ए", "B": "bee|b|बी", "C": "cee|see|c|सी"}
_FIGURES = {"3": "3|three|iii|तीन|थ्री", "2": "2|two|ii|दो|टू", "1": "1|one|i|एक|वन"}
_CLASS = re.compile(
    rf"(?<![a-z\u0900-\u097f])({'|'.join(_LETTERS.values())})\W*({'|'.join(_FIGURES.values())})(?![a-z\d])"
)
_GLASSES = r"(?:glass(?:es)?|spectacles?|specs)"
_WITHOUT = re.compile(rf"(?:without|w/o|no) ?{_GLASSES}|बिना चश्मे?ा?(?: के)?|चश्मे के बिना")
_WITH = re.compile(rf"(?:with )?{_GLASSES}|चश्मे के साथ|चश्मे सहित|चश्मा सहित")
_FILLERS = re.compile(r"\b(?:in|for|class|category|cat|medically|declared|found|and below)\b|& below|में|श्रेणी")
_FIT = {"fit", "f", "फिट", "योग्य", "स्वस्थ", "उपयुक्त"}
_UNFIT = {"unfit", "u", "uf", "notfit", "अनफिट", "अयोग्य", "अस्वस्थ", "अनुपयुक्त", "फिटनहीं"}
_FOR_A_TIME = re.compile(r"^(?:temporar(?:il)?y|temp|permanent(?:ly)?|अ?स्थायी(?:रूपसे)?)")
_YES = {"yes", "y", "true", "1", "required", "needed", "with", "हाँ", "हां", "हा"}
_NO = {"no", "n", "false", "0", "notrequired", "without", "नहीं", "नही"}


class Words(NamedTuple):
    """What one cell says, as "Fit in A-2 with glasses" says all three."""

    result: bool | None = None
    medical_class: str | None = None
    spectacles: bool | None = None


@lru_cache(maxsize=256)
def words_in(text: str) -> Words | None:
    """None if any part of the text is not understood."""
    rest = latin_digits(unicodedata.normalize("NFKC", text)).casefold().replace("\u093c", "")
    classes = {f"{_of(_LETTERS, letter)}-{_of(_FIGURES, figure)}" for letter, figure in _CLASS.findall(rest)}
    rest, without = _WITHOUT.subn(" ", _CLASS.sub(" ", rest))
    rest, worn = _WITH.subn(" ", rest)
    word = match_key(_FILLERS.sub(" ", rest))
    result = True if word in _FIT else False if _FOR_A_TIME.sub("", word) in _UNFIT else None
    if len(classes) > 1 or (word and result is None) or (worn and without):
        return None
    return Words(result, min(classes, default=None), bool(worn) if worn or without else None)


def spectacles_in(text: str) -> Words | None:
    word = match_key(text)
    return Words(spectacles=word in _YES) if word in _YES | _NO else words_in(text)


def _of(spellings: dict[str, str], written: str) -> str:
    return next(proper for proper, ways in spellings.items() if written in ways.split("|"))
