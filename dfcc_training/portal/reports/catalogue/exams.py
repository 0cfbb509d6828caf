from typing import Any

from django.db.models import Exists, OuterRef, Q, TextChoices
from django.utils.translation import gettext_lazy as _

from core.dates import start_of
from core.staff.roles import SIGNING_ROLES, Role
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.filters import SINCE, one_of
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Row, Rows
from quizzes.attempts.models import Attempt, Cause, Result


class Verdict(TextChoices):
    PASSED = "passed", _("Passed")
    FAILED = "failed", _("Failed")


def _rows(asked: Asked) -> Rows:
    def row(result: Any) -> Row:
        attempt = result.attempt
        return staff.who(asked, attempt.person, result) | {
            "exam": str(attempt.quiz),
            "sat_on": attempt.day,
            "score": result.score,
            "out_of": result.out_of,
            "percent": result.percent,
            "result": Verdict.PASSED if result.passed else Verdict.FAILED,
            "marking": result.cause,
            "examiner": str(attempt.sitting.examiner),
        }

    marked = Result.objects.filter(at__lte=asked.moment)
    standing = marked.filter(~Exists(marked.filter(attempt=OuterRef("attempt"), pk__gt=OuterRef("pk"))))
    if asked.status:
        standing = standing.filter(passed=asked.status == Verdict.PASSED)
    if asked.since:
        standing = standing.filter(attempt__finished_at__gte=start_of(asked.since))
    found = staff.of_staff(
        standing, asked, key="attempt__person", also=Q(attempt__in=Attempt.objects.in_charge_of(asked.user))
    )
    found = found.select_related("attempt__person", "attempt__quiz", "attempt__sitting__examiner")
    newest_first = found.defer("attempt__paper").order_by("-attempt__finished_at", "-attempt_id")
    return Rows(newest_first, lambda batch: map(row, batch))


EXAMS = Report(
    key="exam-results",
    icon="clipboard-check",
    title=_("Exam results"),
    summary=_("Every supervised exam with its marks, newest first. Practice is left out."),
    roles=(*SIGNING_ROLES, Role.INSTRUCTOR, Role.AUDITOR),
    columns=(
        *staff.WHO,
        Column("exam", _("Exam")),
        Column("sat_on", _("Date"), Kind.DAY),
        Column("score", _("Score"), Kind.NUMBER),
        Column("out_of", _("Out of"), Kind.NUMBER),
        Column("percent", _("Per cent"), Kind.NUMBER),
        Column("result", _("Result"), Kind.STATUS, Verdict.choices),
        Column("marking", _("Marking"), Kind.CHOICE, Cause.choices),
        Column("examiner", _("Examiner")),
    ),
    rows=_rows,
    hindsight=(
        _("Each exam has the marks that stood that day. A later regrade does not count."),
        staff.POSTINGS,
    ),
    filters={"status": one_of(Verdict.choices, _("Result")), "since": SINCE},
)
