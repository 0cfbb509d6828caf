"""A year of courses, listed in one go and taken back in one."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from competency.certificates.facts import check_reason
from competency.refreshers.calendar.rules import FURTHEST_DAYS, MOST_COURSES, runs
from competency.refreshers.courses.permissions import check_organiser
from competency.refreshers.courses.services import cancel_course, check_terms
from competency.refreshers.kinds.permissions import check_offered
from competency.refreshers.models import Booking, Calendar, Course, CourseKind, CourseQuerySet
from core.audit import ledger
from core.dates import DAY, show_day, today
from core.errors import Refusal
from core.staff.models import Person, Place


@dataclass(frozen=True)
class Series:
    kind: CourseKind
    first_day: date
    days: int
    seats: int
    every_weeks: int | None = None


@dataclass(frozen=True)
class Drafted:
    course: Course
    # The institute already has such a course from that day.
    listed: bool

    @property
    def key(self) -> str:
        return f"{self.course.kind_id}/{self.course.first_day}"


def draft(*, actor: Person, institute: Place, series: Sequence[Series], until: date) -> list[Drafted]:
    """By date. Nothing is saved."""
    check_organiser(actor, institute)
    if (until - today()).days > FURTHEST_DAYS:
        message = _("A calendar reaches %(day)s at the furthest. Check the year.")
        raise Refusal("too_far", message % {"day": show_day(today() + FURTHEST_DAYS * DAY)}, field="until")
    if not series:
        raise Refusal("no_series", _("Give the first day of at least one kind of course."))
    there = Course.objects.filter(institute=institute, cancelled=False, first_day__gte=today())
    listed = {_identity(each) for each in there.select_related("kind")}
    drafted: dict[str, Drafted] = {}
    for each in series:
        for course in _courses(institute, each, until):
            line = Drafted(course, _identity(course) in listed or _identity(course, plain=True) in listed)
            drafted.setdefault(line.key, line)
        if len(drafted) > MOST_COURSES:
            message = _("A calendar holds %(most)s courses at most.") % {"most": MOST_COURSES}
            raise Refusal("too_many", message)
    return sorted(drafted.values(), key=lambda line: line.course.first_day)


@ledger.writing()
def make(
    *,
    actor: Person,
    institute: Place,
    series: Sequence[Series],
    until: date,
    only: Collection[str] | None = None,
) -> Calendar | None:
    """Lists those that are not listed yet, or `only` those keys of them. With none, nothing is made."""
    drafted = draft(actor=actor, institute=institute, series=series, until=until)
    new = [each.course for each in drafted if not each.listed and (only is None or each.key in only)]
    if not new:
        return None
    calendar = ledger.save(Calendar(institute=institute, made_by=actor), "course_calendar.made", actor)
    for course in new:
        course.calendar = calendar
    ledger.create_all(new, "course.added", actor)
    return calendar


def untouched(calendar: Calendar) -> CourseQuerySet:
    """Its courses that have not begun, and for which nobody is nominated."""
    nominated = Booking.objects.live().values("course")
    return Course.objects.terms_open().filter(calendar=calendar).exclude(pk__in=nominated)


@ledger.writing()
def take_back(*, actor: Person, calendar: Calendar, reason: str) -> list[Course]:
    """Cancels what is untouched. A course on which someone counts is cancelled from its own page."""
    check_organiser(actor, calendar.institute)
    check_reason(reason)
    return [cancel_course(actor=actor, course=each, reason=reason) for each in untouched(calendar)]


def _identity(course: Course, *, plain: bool = False) -> tuple[date, str, str]:
    """With `plain`, a refresher is taken for the plain one of its cadre."""
    name = "" if course.kind is None or (plain and course.is_refresher) else course.kind.name
    return course.first_day, course.cadre, name


def _courses(institute: Place, series: Series, until: date) -> Iterator[Course]:
    kind, begins = series.kind, series.first_day
    check_offered(kind, institute)
    try:
        if not today() <= begins <= until:
            raise Refusal("outside_calendar", _("The first day must be from today to the calendar's end."))
        check_terms(begins, begins + (series.days - 1) * DAY, series.seats)
    except Refusal as refusal:
        raise Refusal(refusal.code, f"{kind}: {refusal}") from None
    for first, last in runs(begins, until, series.days, series.every_weeks):
        yield Course(
            institute=institute,
            kind=kind,
            cadre=kind.cadre,
            first_day=first,
            last_day=last,
            seats=series.seats,
        )
