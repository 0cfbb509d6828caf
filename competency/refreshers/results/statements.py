"""What the principal reads and signs."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import override

from competency.certificates.facts import holder_facts
from competency.refreshers.marks.sheet import PaperScore, Row, attendance_on
from competency.refreshers.models import Course
from competency.refreshers.results import awards
from competency.refreshers.results.entries import Entry
from competency.refreshers.rules import CourseResult
from core.dates import show_day
from core.staff.models import Appointment, Person
from core.staff.signing import Fact, Statement
from quizzes.attempts.results import evidence


def of_entries(
    actor: Person,
    authority: Appointment,
    course: Course,
    entries: Sequence[Entry],
    examined_on: date,
    facts: Sequence[Fact] = (),
    warnings: Sequence[str] = (),
) -> Statement:
    label = course.name if course.kind else _("Refresher course")
    facts = [Fact("course", label, f"{course.dates} (#{course.pk})"), *facts]
    # These come first, so that "found competent" is read straight after those who passed.
    if course.kind:
        facts.append(
            Fact("sheet", _("Result sheet"), [_worked_out(each, each.row) for each in entries if each.row])
        )
    elif others := [each for each in entries if each.outcome != CourseResult.PASSED]:
        with_reason = any(each.set_aside_because for each in others)
        facts.append(
            Fact("not_passed", _("Staff who did not pass"), [_given(each, with_reason) for each in others])
        )
    award = awards.draft(actor, authority, course, entries, examined_on)
    own = [text for each in entries for text in _warnings(course, each)]
    return Statement(award.meaning, authority, [*facts, *award.facts], [*award.warnings, *own, *warnings])


def days_not_held(course: Course) -> list[str]:
    if not (course.kind and course.kind.attendance_needed):
        return []
    held = set(attendance_on(course).exclude(value="").values_list("day", flat=True))
    days = ", ".join(show_day(day) for day in course.days if day not in held)
    return (
        [_("Nobody's attendance is entered for these days, so they do not count: %(days)s.") % {"days": days}]
        if days
        else []
    )


def _given(entry: Entry, with_reason: bool) -> list[Fact]:
    return [
        *holder_facts(entry.person),
        Fact("outcome", _("Result"), CourseResult(entry.outcome)),
        Fact("marks", _("Marks (per cent)"), entry.marks),
        Fact("exam", _("Exam"), evidence.describe(entry.exam) if entry.exam else None),
        *([Fact("reason", _("Reason"), entry.set_aside_because)] if with_reason else []),
    ]


def _papers(scores: Sequence[PaperScore]) -> str:
    return ", ".join(f"{each.paper} {each.marks or '–'}/{each.maximum}" for each in scores)


def _worked_out(entry: Entry, row: Row) -> list[Fact]:
    with override("en"):
        papers, remark = _papers(row.scores), row.remark
    reason = entry.set_aside_because
    return [
        *holder_facts(entry.person),
        Fact("attendance", _("Attendance"), f"{row.presence.present}/{row.presence.held}"),
        Fact("papers", _("Marks"), papers, _papers(row.scores)),
        Fact("outcome", _("Result"), CourseResult(entry.outcome)),
        Fact("reason", _("Reason"), reason or remark, reason or row.remark),
    ]


def _warnings(course: Course, entry: Entry) -> Iterator[str]:
    if entry.outcome == CourseResult.FAILED and course.is_refresher:
        yield _("%(person)s failed. This bars a local extension, and closes any open case.") % {
            "person": entry.person
        }
    for score in entry.row.scores if entry.row else ():
        names = {"person": entry.person, "paper": score.paper, "marks": score.marks, "count": score.tries}
        if score.filled and score.filled.marks != score.marks:
            text = _(
                "%(person)s, %(paper)s: %(marks)s was typed over the %(filled)s of the exam or assessment."
            )
            yield text % {**names, "filled": score.filled.marks}
        elif score.tries > 1:
            yield _("%(person)s, %(paper)s: there were %(count)s tries, and the latest counts.") % names
