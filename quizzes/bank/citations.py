"""The rule that a question from a file cites, and what that is in the book."""

import re
from datetime import date

from core.text import latin_digits
from quizzes.bank.references import Tie, open_clauses, reference_key
from quizzes.rulebook.rules import number_parts

_BOOKS = r"G\.? ?R|S\.? ?R|Para|जीआर|एसआर|पैरा|(?:साधारण|सामान्य|सहायक) नियम"
_CITATION = rf"(?<!\w)(?:{_BOOKS})\.?[ -]?\d+(?:\.\d+)*(?: ?\([0-9A-Za-z]{{1,5}}\)|[/-]\d+)*"
_LAST_BRACKET = re.compile(r"\s*\([^()]*\)[\s.]*$")


def _key(reference: str) -> tuple[str, ...]:
    """Rule 199, a bare 199 and जीआर १९९ are all GR 199."""
    parts = number_parts(" ".join(reference_key(reference)))
    return ("gr", *parts) if parts and parts[0].isdecimal() else tuple(parts)


def is_citation(label: str) -> bool:
    return bool(re.fullmatch(_CITATION, label.strip(), re.IGNORECASE))


def cited_in(*texts: str) -> str:
    """The fullest reference in these texts, if they cite one thing only. A "Sr. 2" is no rule."""
    found = sorted(re.findall(_CITATION, latin_digits("\n".join(texts))), key=lambda each: -len(_key(each)))
    is_one = found and all(_key(found[0])[: len(_key(each))] == _key(each) for each in found)
    return found[0] if is_one else ""


class Citations:
    """The rule book, read once: what is in force on a day, and otherwise what is still to come."""

    def __init__(self, day: date) -> None:
        clauses = open_clauses(day).select_related("version__rule", "version__slip")
        latest_first = sorted(clauses, key=lambda each: (each.version.turn, each.position), reverse=True)
        # Of two with one name the later stays: the earlier text, and a rule's first clause.
        self.ties = [tie for each in latest_first for tie in (Tie(each, whole_rule=True), Tie(each))]
        self._named = {_key(str(tie)): tie for tie in self.ties}

    def named(self, reference: str) -> Tie | None:
        return self._named.get(_key(reference))

    def nearest(self, reference: str) -> Tie | None:
        """What it names, or else the clause or rule within which that would stand."""
        while not (tie := self.named(reference)) and _LAST_BRACKET.search(reference):
            reference = _LAST_BRACKET.sub("", reference)
        return tie
