"""What GIFT and Moodle XML share: weighted answers, numbers and categories."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import TypeVar

from django.utils.translation import gettext as _

from core.sheets.cells import quoted
from core.text import latin_digits, tidy
from quizzes.bank.content import Key, Type, Words
from quizzes.bank.formats.reading import WEIGHTS, Fault, Reading

T = TypeVar("T")
# A question's type, options and key.
Shape = tuple[str, tuple[Words, ...], Key]
FULL = Decimal(100)
_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:e[-+]?[0-9])?", re.I)
_SCAFFOLDING = re.compile(r"\$\w+\$|top|default for .*", re.I)


def decimal_in(text: str) -> Decimal:
    typed = latin_digits(tidy(text)).replace("−", "-")
    if not _NUMBER.fullmatch(typed):
        raise Fault(_("“%(value)s” is not a number. Write it as 25 or 2.5.") % {"value": quoted(text)})
    return Decimal(typed)


def choice(answers: Sequence[tuple[Words, Decimal]], reading: Reading) -> Shape:
    """Options with full marks are right. Where none has them, all that earn something are needed."""
    weights = [weight for _words, weight in answers]
    full = [index for index, weight in enumerate(weights) if weight >= FULL]
    right = full or [index for index, weight in enumerate(weights) if weight > 0]
    if set(weights) - {0, FULL}:
        reading.lose(WEIGHTS)
    if len(full) > 1:
        reading.lose(_("Several options have full marks. Here a candidate must choose all of them."))
    kind = Type.MULTIPLE if len(right) > 1 else Type.SINGLE
    return kind, tuple(words for words, _weight in answers), Key(right=tuple(right))


def short(answers: Sequence[tuple[Words, Decimal]], reading: Reading) -> Shape:
    accepted = _with_full_marks(answers, reading)
    if any("*" in words.text + words.text_hi for words in accepted):
        reading.lose(_("A * in an answer does not stand for other letters here."))
    return Type.SHORT, (), Key(accepted=tuple(accepted))


def numeric(answers: Sequence[tuple[tuple[Decimal, Decimal], Decimal]], reading: Reading) -> Shape:
    """Each answer is a value with its tolerance, and a weight."""
    right = _with_full_marks(answers, reading)
    if not right:
        raise Fault(_("No answer has full marks."))
    if len(answers) > 1:
        reading.lose(_("Only the first number with full marks is kept. Further answers are left out."))
    value, tolerance = right[0]
    return Type.NUMERIC, (), Key(value=f"{value:f}", tolerance=f"{tolerance:f}")


def matching(pairs: Sequence[tuple[Words, Words]]) -> Shape:
    """A match with no item is a spare one."""
    matches = [match for item, match in pairs if item] + [match for item, match in pairs if not item]
    return Type.MATCHING, tuple(item for item, _match in pairs if item), Key(matches=tuple(matches))


def _with_full_marks(answers: Sequence[tuple[T, Decimal]], reading: Reading) -> list[T]:
    if any(0 < weight < FULL for _answer, weight in answers):
        reading.lose(WEIGHTS)
    return [answer for answer, weight in answers if weight >= FULL]


def category(path: str) -> tuple[str, tuple[str, ...]]:
    """The topic, and the names in it that may be a rule, innermost first.

    Moodle doubles a stroke within a name. People do not, so "SR 93(1)/1" is also tried whole.
    """
    names = [tidy(name.replace("//", "/")) for name in re.split(r"(?<!/)/(?!/)", path)]
    names = [name for name in names if name and not _SCAFFOLDING.fullmatch(name)]
    labels = []
    for place in reversed(range(len(names))):
        labels += ["/".join(names[place : place + 2]), names[place]]
    return "/".join(names), tuple(dict.fromkeys(labels))
