"""Which text of which rule a question in a file tests."""

from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from quizzes.bank.citations import Citations, cited_in, is_citation
from quizzes.bank.formats.reading import Entry
from quizzes.bank.models import LONGEST_CITATION
from quizzes.bank.references import Tie, reference_key
from quizzes.rulebook.models import Clause


def slip_of(clause: Clause) -> int:
    return clause.version.slip.number if clause.version.slip else 0


def cited_by(entry: Entry) -> str:
    """In its rule column, or else in a tag or category, or else in the question or its explanation."""
    stem, why = entry.content.stem, entry.content.explanation
    cited = entry.rule or next(filter(is_citation, entry.labels), "")
    return (cited or cited_in(stem.text, stem.text_hi, why.text, why.text_hi))[:LONGEST_CITATION]


class Ties:
    def __init__(self) -> None:
        self._book = Citations(today())
        self._by_slip = {(reference_key(str(tie)), slip_of(tie.clause)): tie for tie in self._book.ties}

    def is_exact(self, cited: str) -> bool:
        return self._book.named(cited) is not None

    def of(self, entry: Entry) -> Tie | None:
        names = [entry.rule] if entry.rule else entry.labels
        if entry.slip is None or not names:
            # A category called "5" is a chapter or a week, and not GR 5.
            named = (self._book.named(name) for name in names if not name.strip()[:1].isdecimal())
            return next(filter(None, named), None) or self._book.nearest(cited_by(entry))
        # An old export must not bring a question on replaced text back to life under the new text.
        for name in names:
            if tie := self._by_slip.get((reference_key(name), entry.slip)):
                return tie
        message = _(
            "This question is on %(rule)s as worded by correction slip %(slip)s, which is not in force here. "
            "Check it against today's rule, then remove the slip's number."
        )
        raise Refusal("clause_replaced", message % {"rule": names[0], "slip": entry.slip})
