"""Call letters and relieving letters, a page for each trainee. They are drawn afresh at each printing."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from competency.refreshers.letters import queries
from competency.refreshers.letters.printing import Printout, printed
from competency.refreshers.marks.sheet import Row
from competency.refreshers.marks.sources import papers_of
from competency.refreshers.models import Booking, Correction, Course, KindPaper, Resit, Result
from core.dates import show_day, today
from core.errors import Refusal

Fact = list[str]


def call_letters(course: Course, among: QuerySet[Booking]) -> Printout:
    if not (bookings := queries.to_call(course, among)):
        raise Refusal(
            "no_letter", _("A call letter is for someone who holds a seat on a course not yet over.")
        )
    papers, late = papers_of(course), queries.seated_late(course)

    def contents() -> dict[str, Any]:
        facts = [*_course_facts(course), *_terms(course, papers)]
        letters = [_call(each, late.get(each.pk, course.first_day), facts) for each in bookings]
        return {"title": _("Call letter"), "letters": letters}

    return printed("letter", course, _filename("call", course, bookings), contents)


def relieving_letters(course: Course, among: QuerySet[Booking]) -> Printout:
    if not (rows := queries.to_relieve(course, among)):
        message = _("A relieving letter is for someone who attended, from the last day of the course.")
        raise Refusal("no_letter", message)
    resits = {each.booking_id: each for each in Resit.objects.pending().filter(booking__course=course)}

    def contents() -> dict[str, Any]:
        letters = [_relieving(course, row, resits.get(row.booking.pk)) for row in rows]
        return {"title": _("Relieving letter"), "letters": letters}

    return printed("letter", course, _filename("relieving", course, [row.booking for row in rows]), contents)


def _filename(what: str, course: Course, bookings: Sequence[Booking]) -> str:
    whose = f"-{bookings[0].person.employee_id}" if len(bookings) == 1 else "s"
    return f"{what}-letter{whose}-{course.first_day}"


def _letter(booking: Booking, series: str, opening: str, facts: list[Fact], closing: str) -> dict[str, Any]:
    person = booking.person
    return {
        "head": [
            [_("Letter no."), f"{booking.course_id}/{series}/{booking.pk}"],
            [_("Date"), show_day(today())],
        ],
        "to": [str(person), person.get_post_display(), str(person.place or "")],
        "opening": opening,
        "facts": facts,
        "closing": closing,
        "signature": _("Signature and stamp of the principal"),
        "copy": _("Copy to the Traffic Inspector and the station in-charge"),
    }


def _course_facts(course: Course) -> list[Fact]:
    return [[_("Course"), course.name], [_("Dates of the course"), course.dates]]


def _terms(course: Course, papers: list[KindPaper]) -> Iterator[Fact]:
    if course.kind and course.kind.attendance_needed:
        yield [_("Attendance needed"), f"{course.kind.attendance_needed}%"]
    if marks := [f"{each}\N{NO-BREAK SPACE}{each.pass_mark}/{each.maximum}" for each in papers]:
        yield [_("Pass marks"), ", ".join(marks)]


def _call(booking: Booking, day: date, facts: list[Fact]) -> dict[str, Any]:
    opening = _(
        "You have a seat on the course below. Please report to this institute on %(day)s, "
        "with this letter and your identity card."
    ) % {"day": show_day(day)}
    closing = _(
        "The station in-charge is asked to relieve you in time. If you cannot come, tell your "
        "Traffic Inspector at once, so that someone else can have the seat."
    )
    return _letter(booking, "C", opening, facts, closing)


def _relieving(course: Course, row: Row, resit: Resit | None) -> dict[str, Any]:
    opening = _("You are relieved from this institute on %(day)s, at the close of the course below.")
    opening %= {"day": show_day(course.last_day)}
    if not row.booking.person.has_left:
        opening += " " + _("Please report to your place of posting.")
    facts = _course_facts(course)
    if row.presence.held and not row.presence.unmarked:
        facts.append([_("Days attended"), f"{row.presence.present} / {row.presence.held}"])
    facts.append([_("Result"), row.signed.get_outcome_display() if row.signed else _("Not yet signed")])
    if row.signed and (given := _given(row.signed)):
        facts.append(given)
    if resit:
        facts.append([_("Resit"), str(resit)])
    closing = _("This letter is not a competency certificate, and clears nobody for train duty.")
    return _letter(row.booking, "R", opening, facts, closing)


def _given(signed: Result | Correction) -> Fact | None:
    """What the pass gave, unless it has been taken back."""
    if certificate := signed.certificate and signed.certificate.as_corrected:
        if not (hasattr(certificate, "voiding") or hasattr(certificate, "revocation")):
            return [_("Competency certificate"), certificate.number]
    elif (held := signed.qualification) and not hasattr(held, "voiding"):
        return [_("Qualification"), str(held)]
    return None
