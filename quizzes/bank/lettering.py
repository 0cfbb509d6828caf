"""The letters of options: on a printed paper, and where options name one another, as "Both A and B" does.

Such options lose their meaning if they are shuffled.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from string import ascii_uppercase

from core.spelling import folded
from core.text import latin_digits
from quizzes.bank.content import Words

# Typed for an empty box of a printed paper.
BLANK = "-"
_ALPHABETS = (ascii_uppercase[:8], "कखगघङचछज", "अबसदय", "12345678")
_WORD = re.compile(r"[a-z]+|[\u0900-\u0963]+|\d+|&")
_JOINING = folded(
    "both and or & only all none neither nor either of the option options choice choices are is not "
    "correct right true wrong false but except these और तथा एवं व या अथवा दोनों केवल सभी न तो ही विकल्प "
    "सही गलत है हैं में से कोई नहीं भी तीनों"
).split()
# As `folded` spells them.
_BY_PLACE = re.compile(
    r"\b(?:all|none|both|any|either|neither|each)(?: (?:one|two|three|of|the|options?|answers?|mentioned))*"
    r" (?:above|below|these|them|preceding|foregoing|following)\b|\babove (?:all|both|none)\b"
    r"|^(?:all|none|both|neither)(?: are (?:correct|right|true|wrong))?$"
    r"|उपर्युक्त|उपरोक्त|उपयुक्त सभी|ऊपर (?:के|दिए|लिखे)|(?:इन|उन) ?में से"
    r"|^(?:ए |यह |उक्त )?(?:सभी|दोनों)(?: सही(?: हैं)?)?$|^कोई (?:भी )?नहीं$"
)
_IN_HINDI = {"ए": "a", "बी": "b", "सी": "c", "डी": "d"}


def letter(option: int) -> str:
    return ascii_uppercase[option]


def marks_in(typed: str) -> list[str]:
    """The letters or numbers that an examiner copied from a printed paper."""
    marks = re.findall(r"[^\s,]+", latin_digits(typed).upper())
    return [] if marks == [BLANK] else marks


def names_others(options: Sequence[Words]) -> bool:
    return any(_alphabet_of(text) for each in options for text in (each.text, each.text_hi))


def letters_for(options: Sequence[Words]) -> list[Words]:
    """What to call each option, in the letters by which the options name one another."""

    def in_language(texts: list[str]) -> str:
        named = (found for text in texts if (found := _alphabet_of(text)) in _ALPHABETS[1:])
        return next((found for found in named if len(found) >= len(options)), ascii_uppercase)

    english = in_language([each.text or each.text_hi for each in options])
    hindi = in_language([each.text_hi or each.text for each in options])
    return [Words(*pair) for pair in zip(english[: len(options)], hindi, strict=False)]


@lru_cache(maxsize=4096)
def _alphabet_of(text: str) -> str:
    """Empty unless the option names others."""
    words = _WORD.findall(folded(text.replace(".", " ")))
    marks = [_IN_HINDI.get(word, word).upper() for word in words if word not in _JOINING]
    for alphabet in _ALPHABETS:
        # A lone "B" may be a class of station, and "1.5" is a number.
        if marks and len(words) > 1 and set(marks) <= set(alphabet) and not re.search(r"\d[.:/]\d", text):
            return alphabet
    bracketed = re.findall(r"\(([a-hA-Hकखगघअबसद])\)", text)
    if len(bracketed) > 1 or re.search(r"\b(?i:both|option|choice) \(?[A-H]\b", text):
        return next((each for each in _ALPHABETS if bracketed and bracketed[0] in each), _ALPHABETS[0])
    return _ALPHABETS[0] if _BY_PLACE.search(" ".join(words)) else ""
