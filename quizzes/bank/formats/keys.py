"""What a written answer means: the options that it names by letter, number or text, or a key by itself."""

import re
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from django.utils.translation import gettext as _

from core.text import latin_digits, tidy
from quizzes.bank.content import Key, Shape, Words
from quizzes.bank.formats.reading import Fault
from quizzes.bank.question_types.numeric import Numeric, quantity_in
from quizzes.bank.question_types.short import Short, accepted_in
from quizzes.bank.question_types.true_false import from_truth
from quizzes.bank.wording import truth_of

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


def _marks_in(answer: str) -> list[str]:
    return [mark for mark in _BETWEEN.split(_NAMED.sub("", answer)) if mark.strip("-")]


def numbers_in(answer: str) -> list[int]:
    """Empty unless the answer is nothing but small whole numbers."""
    marks = [latin_digits(mark.strip("().[]")).removesuffix(".0") for mark in _marks_in(answer)]
    return list(map(int, marks)) if all(re.fullmatch("[1-9]?[0-9]", mark) for mark in marks) else []


def meanings(answer: str, options: Mapping[int, Words], first: int = 1) -> dict[str, tuple[int, ...]]:
    """The places that the answer names, under each way of reading it that makes sense.

    `first` is the number by which it would name the first option.
    """
    marks = _marks_in(answer)
    parts = [part for part in re.split(r"[,;|\n]", answer) if part.strip()]
    whole = _place_of_text(answer, options)
    ways: dict[str, Sequence[int | None]] = {
        "letter": [place_of_letter(mark) for mark in marks],
        "number": [number - first for number in numbers_in(answer)],
        "text": [_place_of_text(part, options) for part in parts] if whole is None else [whole],
    }
    return {
        way: tuple(place for place in places if place is not None)
        for way, places in ways.items()
        if places and all(place in options for place in places)
    }


def without_options(answer: str) -> Shape:
    """The answer alone settles the type: true or false, a number, or words."""
    if meanings(answer, dict.fromkeys(range(5), Words())).get("letter"):
        raise Fault(_("The answer is a letter, but no options were found. Letter them (a), (b), (c)."))
    if (truth := truth_of(answer)) is not None:
        return from_truth(truth)
    if (key := quantity_in(answer)) and not re.match(r"0\d", answer) and "|" not in answer:
        return Numeric.code, (), key
    return Short.code, (), Key(accepted=accepted_in(answer))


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
