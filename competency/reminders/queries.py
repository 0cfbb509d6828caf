"""Who has yet to be reminded, worked out in SQL, so that a run with nothing to say reads no rows."""

from datetime import timedelta

from django.db.models import Case as Choice
from django.db.models import CharField, Exists, F, OuterRef, Q, Value, When
from django.db.models.functions import Cast, Concat

from competency.reminders import notices, rules
from competency.reminders.endings import Endings, with_arrangements
from core.dates import today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.staff.models import Appointment
from core.staff.roles import Role


def owed_to_holder_or_ti(ending: Endings) -> Endings:
    reached = (
        When(last_day__lte=today() + timedelta(days=days), then=Value(f" {days}")) for days in rules.STAGES
    )
    holder_untold = ~told(notices.OWN_ENDING, event=OuterRef("event"))
    ti_untold = officer_untold(Role.TI, notices.STAFF_ENDING)
    return _with_event(ending, Choice(*reached)).filter(holder_untold | ti_untold)


def owed_to_safety_officer(ending: Endings) -> Endings:
    no_course_in_time = Q(course_ends=None) | Q(course_ends__gt=F("last_day"))
    ending = with_arrangements(_with_event(ending, Value("")))
    untold = officer_untold(Role.SAFETY, notices.NOTHING_ARRANGED)
    return ending.filter(no_course_in_time, untold, case_open=False)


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


def officer_untold(role: Role, kind: Kind) -> Exists:
    """Asked of each officer, so that one who is new to the place hears of its staff too."""
    over = Q(place=OuterRef("posted_at")) | Q(place=OuterRef("one_above")) | Q(place=OuterRef("two_above"))
    officers = Appointment.objects.in_force().filter(over, ~Q(person=OuterRef("person")), role=role)
    return Exists(officers.filter(~told(kind, event=OuterRef(OuterRef("event")))))


def told(kind: Kind, event: OuterRef) -> Exists:
    return Exists(Notice.objects.filter(recipient=OuterRef("person"), code=kind.code, event=event))
