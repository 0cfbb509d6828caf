"""Which options an answer names: by letter, by number or by their text."""

import re
from collections.abc import Mapping
from string import ascii_uppercase

from core.text import latin_digits, tidy
from quizzes.bank.content import Words

LETTERS = ascii_uppercase
_ALPHABETS = (LETTERS, "कखगघङचछज", "अबसदय", ("ए", "बी", "सी", "डी", "ई", "एफ"))
_PLACES = {letter: place for alphabet in _ALPHABETS for place, letter in enumerate(alphabet)}
_BETWEEN = re.compile(r"[\s,;&+/|>→]+|\band\b|और|एवं|तथा", re.I)
_NAMED = re.compile(r"\b(?:option|opt|choice)\.? ?|विकल्प ?", re.I)
_LETTER_AND_TEXT = re.compile(r"\(?(\S{1,2}?)[.)] ?(.+)")


def place_of_letter(text: str) -> int | None:
    return _PLACES.get(text.strip("().[]").upper())


def place_of_number(text: str) -> int | None:
    digits = latin_digits(text.strip("().[]"))
    return int(digits) - 1 if re.fullmatch("[1-9][0-9]?", digits) else None


def meanings(answer: str, options: Mapping[int, Words]) -> dict[str, tuple[int, ...]]:
    """The places that the answer names, under each way of reading it that makes sense."""
    marks = [mark for mark in _BETWEEN.split(_NAMED.sub("", answer)) if mark.strip("-")]
    parts = [part for part in re.split(r"[,;|\n]", answer) if part.strip()]
    whole = _place_of_text(answer, options)
    ways = {
        "letter": [place_of_letter(mark) for mark in marks],
        "number": [place_of_number(mark) for mark in marks],
        "text": [_place_of_text(part, options) for part in parts] if whole is None else [whole],
    }
    return {
        way: tuple(place for place in places if place is not None)
        for way, places in ways.items()
        if places and all(place in options for place in places)
    }


def _place_of_text(text: str, options: Mapping[int, Words]) -> int | None:
    """Only case and spacing are forgiven, since 1.5 is not 15. "B) Stop" must agree with itself."""
    text = tidy(text)
    for fold in (str, lambda each: latin_digits(each).casefold().rstrip(".।")):
        named = [place for place, words in options.items() if fold(text) in map(fold, _spellings(words))]
        if len(named) == 1:
            return named[0]
    found = _LETTER_AND_TEXT.fullmatch(text)
    if found and (place := place_of_letter(found[1])) is not None and place in options:
        return place if found[2].casefold() in map(str.casefold, _spellings(options[place])) else None
    return None


def _spellings(words: Words) -> list[str]:
    english, hindi = words.text, words.text_hi
    return [tidy(text) for text in (english, hindi, f"{english} / {hindi}", f"{english} {hindi}") if text]
