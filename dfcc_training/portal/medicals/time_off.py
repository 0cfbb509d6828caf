"""A day off the roster for the examination."""

from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from competency.roster.absences.permissions import check_enter
from competency.roster.absences.services import enter_absence
from competency.roster.models import AbsenceKind, Duty, DutyQuerySet, Route
from competency.roster.posts.queries import EmptyPost, empty_posts
from competency.roster.rules import Kind, State
from core.audit import ledger
from core.dates import Usual
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.staff.models import Person, Place

CODE = "PME"


class TimeOffForm(FarDatesForm):
    usual = {"day": Usual(back=None)}

    day = DayField(label=_("Day of the examination"))


class DayOff(NamedTuple):
    duty: Duty
    # Of the person's cadre, at that station on that day.
    unmanned: list[EmptyPost]


def booked() -> DutyQuerySet:
    return Duty.objects.not_ended().filter(kind=Kind.MEDICAL, state=State.ACTIVE).order_by("day")


def days_off(person: Person, reader: Person) -> list[DayOff]:
    duties = booked().visible_to(reader).filter(person=person).select_related("station")[:3]
    return [DayOff(duty, _unmanned(person, duty.station, duty.day)) for duty in duties]


def _unmanned(person: Person, station: Place, day: date) -> list[EmptyPost]:
    return [post for post in empty_posts(station, day, day) if post.cadre == person.cadre]


def check_give(actor: Person, person: Person) -> Place:
    return check_enter(actor, person)


@ledger.writing()
def give_time_off(*, actor: Person, person: Person, day: date) -> list[EmptyPost]:
    """An absence of one day, with no reliever. Gives the shifts that this leaves unmanned."""
    station = check_give(actor, person := Person.objects.get(pk=person.pk))
    before = empty_posts(station, day, day)
    days = {"first_day": day, "last_day": day}
    enter_absence(
        actor=actor, person=person, kind=AbsenceKind.MEDICAL, relievers=None, route=Route.PAGE, **days
    )
    return [post for post in empty_posts(station, day, day) if post not in before]
