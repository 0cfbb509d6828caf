"""Who has yet to be reminded, worked out in SQL, so that a run with nothing to say reads no rows."""

from datetime import timedelta
from typing import Any

from django.db.models import Case as Choice
from django.db.models import CharField, Exists, F, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Cast, Concat

from competency.certificates.models import Standing
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.reminders import notices, rules
from core.dates import today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.staff.models import Appointment
from core.staff.roles import Role

# Standings, with the annotations made here.
Endings = QuerySet[Any]


def ending_within(days: int) -> Endings:
    stays_on = Q(person__left_on=None) | Q(person__left_on__gt=F("last_day"))
    return Standing.objects.filter(
        stays_on, revoked=False, last_day__range=(today(), today() + timedelta(days=days))
    )


def owed_to_holder_or_ti(ending: Endings) -> Endings:
    reached = (
        When(last_day__lte=today() + timedelta(days=days), then=Value(f" {days}")) for days in rules.STAGES
    )
    holder_untold = ~_told(notices.OWN_ENDING, event=OuterRef("event"))
    ti_untold = _officer_untold(Role.TI, notices.STAFF_ENDING)
    return _with_event(ending, Choice(*reached)).filter(holder_untold | ti_untold)


def owed_to_safety_officer(ending: Endings) -> Endings:
    no_course_in_time = Q(course_ends=None) | Q(course_ends__gt=F("last_day"))
    ending = with_arrangements(_with_event(ending, Value("")))
    untold = _officer_untold(Role.SAFETY, notices.NOTHING_ARRANGED)
    return ending.filter(no_course_in_time, untold, case_open=False)


def with_arrangements(endings: Endings) -> Endings:
    bookings = Booking.objects.filter(person=OuterRef("person"), course__cadre=OuterRef("cadre"))
    seat = bookings.upcoming()[:1]
    arranged: Endings = endings.annotate(
        course_begins=Subquery(seat.values("course__first_day")),
        course_ends=Subquery(seat.values("course__last_day")),
        case_open=Exists(Case.objects.open().filter(certificate=OuterRef("certificate"))),
    )
    return arranged


def _with_event(ending: Endings, stage: Choice | Value) -> Endings:
    """The event names the last day, so a new last day starts afresh."""
    text: CharField[str, str] = CharField()
    found: Endings = ending.annotate(
        event=Concat(Cast("person", text), Value(" "), Cast("last_day", text), stage, output_field=text),
        posted_at=F("person__place"),
        one_above=F("person__place__parent"),
        two_above=F("person__place__parent__parent"),
    )
    return found


def _officer_untold(role: Role, kind: Kind) -> Exists:
    """Asked of each officer, so that one who is new to the place hears of its staff too."""
    over = Q(place=OuterRef("posted_at")) | Q(place=OuterRef("one_above")) | Q(place=OuterRef("two_above"))
    officers = Appointment.objects.in_force().filter(over, ~Q(person=OuterRef("person")), role=role)
    return Exists(officers.filter(~_told(kind, event=OuterRef(OuterRef("event")))))


def _told(kind: Kind, event: OuterRef) -> Exists:
    return Exists(Notice.objects.filter(recipient=OuterRef("person"), code=kind.code, event=event))
