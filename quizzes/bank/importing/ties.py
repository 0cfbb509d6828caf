"""Which text of which rule a question in a file tests."""

from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from quizzes.bank.formats.reading import Entry
from quizzes.bank.references import References, Tie, open_clauses, reference_key
from quizzes.rulebook.models import Clause


def slip_of(clause: Clause) -> int:
    return clause.version.slip.number if clause.version.slip else 0


class Ties:
    def __init__(self) -> None:
        self._in_force = References(today())
        clauses = list(open_clauses(today()).select_related("version__rule", "version__slip"))
        ties = [*(Tie(clause, whole_rule=True) for clause in reversed(clauses)), *map(Tie, clauses)]
        self._by_slip = {(reference_key(str(tie)), slip_of(tie.clause)): tie for tie in ties}

    def of(self, entry: Entry) -> Tie | None:
        names = [entry.rule] if entry.rule else entry.labels
        if entry.slip is None or not names:
            return next(filter(None, map(self._in_force.named, names)), None)
        # An old export must not bring a question on replaced text back to life under the new text.
        for name in names:
            if tie := self._by_slip.get((reference_key(name), entry.slip)):
                return tie
        message = _(
            "This question is on %(rule)s as worded by correction slip %(slip)s, which is not in force here. "
            "Check it against today's rule, then remove the slip's number."
        )
        raise Refusal("clause_replaced", message % {"rule": names[0], "slip": entry.slip})
