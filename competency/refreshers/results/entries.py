"""The lines of a result sheet: given by the principal on a plain refresher, and otherwise worked out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from competency.certificates.facts import check_reason
from competency.certificates.permissions import check_not_own, check_serving
from competency.certificates.services import issuing
from competency.refreshers.courses.permissions import seated_on
from competency.refreshers.marks.sheet import Row, rows_of
from competency.refreshers.models import Course
from competency.refreshers.rules import CourseResult
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


@dataclass(frozen=True)
class Entry:
    """One line of the result sheet. Marks are in per cent."""

    person: Person
    outcome: str
    marks: int | None = None
    exam: Attempt | None = None
    set_aside_because: str = ""
    # What it follows from, on a course of some kind.
    row: Row | None = None

    def columns(self) -> dict[str, Any]:
        """Those of its signed record."""
        own = {name: value for name, value in vars(self).items() if name != "row"}
        if not (row := self.row):
            return own
        days = {"days_present": row.presence.present, "days_held": row.presence.held}
        return own | days | {"papers": [each.pinned for each in row.scores]}


def worked_out(rows: Sequence[Row]) -> Iterator[Entry]:
    """A pass names its exam, so that a later regrade finds the certificate."""
    passed = evidence.usable_for(row.booking.person for row in rows)
    for row in rows:
        check_complete(row)
        person, sat = row.booking.person, {each.exam for each in row.scores}
        usable = passed[person.pk] if row.outcome == CourseResult.PASSED else []
        exam = next((each for each in usable if each.pk in sat), None)
        yield Entry(person, str(row.outcome), row.percent, exam, row=row)


def whole_sheet(actor: Person, course: Course, given: Sequence[Entry]) -> list[Entry]:
    """Checked. For a course of some kind, only those who are set aside are given."""
    seated = {booking.person for booking in seated_on(course)}
    named = {entry.person: entry for entry in given}
    if len(named) < len(given):
        raise Refusal("named_twice", _("Someone is named twice."))
    if strangers := named.keys() - seated:
        message = _("%(person)s holds no seat on this course.")
        raise Refusal("not_on_course", message % {"person": strangers.pop()})
    if course.kind:
        entries = _from_grid(actor, course, named)
    elif missing := seated - named.keys():
        raise Refusal("result_missing", _("Give the result of %(person)s.") % {"person": missing.pop()})
    else:
        entries = list(given)
    failed_exams = evidence.failed_by(seated)
    for entry in entries:
        check_signable(actor, entry.person, entry.outcome)
        check_entry(entry, failed_exams[entry.person.pk])
    return entries


def _from_grid(actor: Person, course: Course, named: dict[Person, Entry]) -> list[Entry]:
    rows, aside = rows_of(course), []
    for row in rows:
        if entry := named.get(row.booking.person):
            if entry.outcome != CourseResult.SET_ASIDE:
                raise follows_from_marks()
            check_set_aside(actor, row)
            aside.append(replace(entry, marks=None, exam=None, row=row))
    return [*worked_out([row for row in rows if row.booking.person not in named]), *aside]


def follows_from_marks() -> Refusal:
    return Refusal("follows_from_marks", _("On this course the result follows from attendance and marks."))


def check_complete(row: Row) -> None:
    if row.outcome is None:
        raise Refusal("result_missing", f"{row.booking.person}. {row.remark}.")


def check_signable(actor: Person, person: Person, outcome: str | None) -> None:
    try:
        if outcome != CourseResult.SET_ASIDE:
            check_not_own(actor, person)
        if outcome == CourseResult.PASSED:
            check_serving(person)
    except Refusal as refusal:
        advice = _("Set this trainee aside, with the reason, to sign the rest.")
        raise type(refusal)(refusal.code, f"{refusal} {advice}") from None


def check_set_aside(actor: Person, row: Row) -> None:
    """Or it could hide a failure, and reopen the way to a local extension."""
    person = row.booking.person
    if any(each.failed for each in row.scores) and person != actor and not refusal_of(check_serving, person):
        message = _("%(person)s failed a paper, so cannot be set aside. If the marks are wrong, change them.")
        raise Refusal("failure_stands", message % {"person": person})


def check_entry(entry: Entry, failed_exams: list[Attempt]) -> None:
    names = {"person": entry.person}
    if entry.outcome == CourseResult.SET_ASIDE:
        if refusal_of(check_reason, entry.set_aside_because):
            raise Refusal("reason_needed", _("Give the reason for setting %(person)s aside.") % names)
        if entry.exam:
            raise Refusal("set_aside_with_exam", _("%(person)s is set aside, so attach no exam.") % names)
    elif entry.set_aside_because:
        raise Refusal("not_set_aside", _("A reason is only for someone who is set aside."))
    if entry.row:
        return
    if entry.outcome == CourseResult.PASSED:
        issuing.check_marks(issuing.Candidate(entry.person, entry.marks, entry.exam))
    if entry.outcome == CourseResult.ABSENT and (entry.marks is not None or entry.exam):
        message = _("%(person)s is marked absent, so can have no marks and no exam.")
        raise Refusal("absent_with_marks", message % names)
    if entry.outcome == CourseResult.FAILED and entry.exam and entry.exam not in failed_exams:
        message = _("%(person)s is marked as failed, so attach only an exam that they failed lately.")
        raise Refusal("exam_not_failed", message % names)
