"""What GIFT and Moodle XML share: numbers and categories."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from core.sheets.cells import quoted
from core.text import latin_digits, tidy
from quizzes.bank.formats.reading import Fault

_NUMBER = re.compile(r"[-+]?(?:[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:e[-+]?[0-9])?", re.I)
_SCAFFOLDING = re.compile(r"\$\w+\$|top|default for .*", re.I)


def decimal_in(text: str) -> Decimal:
    typed = latin_digits(tidy(text)).replace("−", "-")
    if not _NUMBER.fullmatch(typed):
        raise Fault(_("“%(value)s” is not a number. Write it as 25 or 2.5.") % {"value": quoted(text)})
    return Decimal(typed)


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
