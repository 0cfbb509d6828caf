from collections.abc import Sequence

from django.db.models import Count
from django.utils.translation import gettext_lazy as _

from core.notices.kinds import Kind
from core.notices.models import Notice
from quizzes.attempts.models import Attempt
from quizzes.attempts.models.supervision import undecided_answers


def _answers_are_decided(notices: Sequence[Notice]) -> list[Notice]:
    """The event counts the decisions so far, since answers that come after one have a notice of their own."""
    waiting = (
        undecided_answers().filter(attempt__among={each.record_id for each in notices}).values("attempt")
    )
    papers = Attempt.objects.filter(pk__in=waiting).order_by().values_list("pk")
    events = {f"{paper}/{decided}" for paper, decided in papers.annotate(Count("answers__late_decisions"))}
    return [each for each in notices if each.event not in events]


LATE_WAITING = Kind(
    "exam.late_waiting",
    _("Answers of %(person)s arrived after the deadline. Accept or decline them."),
    ends_when=_answers_are_decided,
)
LATE_ACCEPTED = Kind(
    "exam.late_accepted",
    _("Your late answers were accepted, and your paper was marked again: %(reason)s"),
    outside=_("Your late answers were accepted, and your paper was marked again."),
)
LATE_DECLINED = Kind(
    "exam.late_declined",
    _("Your late answers were declined: %(reason)s"),
    outside=_("Your late answers were declined."),
)
