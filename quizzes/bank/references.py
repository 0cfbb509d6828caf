"""Finding the clause that a reference names, however loosely it is typed."""

import re
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet

from core.dates import today
from core.text import latin_digits
from quizzes.bank.models import QuestionVersion, replaced_by
from quizzes.rulebook.choosing import WHOLE_RULE
from quizzes.rulebook.models import Clause, RuleVersion


class Tie(NamedTuple):
    """What a question tests. One on a whole rule hangs on the first clause, and so ends with its version."""

    clause: Clause
    whole_rule: bool = False

    def __str__(self) -> str:
        return str(self.clause.version.rule if self.whole_rule else self.clause)

    @property
    def code(self) -> str:
        """Its value in a form."""
        return f"{WHOLE_RULE}{self.clause.pk}" if self.whole_rule else str(self.clause.pk)


def reference_key(reference: str) -> tuple[str, ...]:
    """The same for "GR 199(4)" and "g.r.199 (4)", but not for "GR 1994"."""
    plain = re.sub(r"(?<=[a-z])\.", "", latin_digits(reference).casefold())
    return tuple(re.findall(r"[0-9]+|[a-z\u0900-\u097f]+", plain))


def open_clauses(day: date) -> QuerySet[Clause]:
    """Those that a question may be tied to: in force, or published and still to come."""
    versions = RuleVersion.objects.published().exclude(pk__in=replaced_by(day))
    return Clause.objects.filter(version__in=versions.values("pk"))


class References:
    """The rule book as in force on a day, read once."""

    def __init__(self, day: date) -> None:
        in_force = Clause.objects.filter(version__in=RuleVersion.objects.in_force_on(day).values("pk"))
        self._rules: dict[int, list[Clause]] = {}
        for clause in in_force.select_related("version__rule", "version__slip"):
            self._rules.setdefault(clause.version.rule_id, []).append(clause)
        ties = [Tie(clauses[0], whole_rule=True) for clauses in self._rules.values()]
        ties += [Tie(clause) for clauses in self._rules.values() for clause in clauses]
        self._ties = set(ties)
        self._named = {reference_key(str(tie)): tie for tie in ties}

    def named(self, reference: str) -> Tie | None:
        return self._named.get(reference_key(reference))

    def holds(self, tie: Tie) -> bool:
        return tie in self._ties

    def clauses_of(self, rule_id: int) -> list[Clause]:
        return self._rules.get(rule_id, [])

    def successor(self, version: QuestionVersion) -> Tie | None:
        """What now stands under the reference that the question was written for."""
        return self.named(version.reference)


def clause_named(reference: str) -> Tie | None:
    """As in force today. For many references, keep one `References`."""
    return References(today()).named(reference)
