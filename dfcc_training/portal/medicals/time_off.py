"""A day off the roster for the examination."""

from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from competency.certificates.permissions import check_serving
from competency.roster.grid.services import set_cell
from competency.roster.models import Duty, DutyQuerySet, Route
from competency.roster.posts.queries import EmptyPost, empty_posts
from competency.roster.rules import Kind, State
from competency.roster.stations.permissions import check_keeper
from core.audit import ledger
from core.dates import Usual, today
from core.errors import Refusal
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind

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
    if not person.place or person.place.kind != PlaceKind.STATION:
        raise Refusal("no_station", _("%(person)s is not posted at a station.") % {"person": person})
    check_keeper(actor, person.place)
    check_serving(person)
    return person.place


@ledger.writing()
def give_time_off(*, actor: Person, person: Person, day: date) -> list[EmptyPost]:
    """It takes the place of that day's duty. Gives the shifts that this leaves unmanned."""
    station = check_give(actor, person := Person.objects.get(pk=person.pk))
    if day < today():
        raise Refusal("past_day", _("Give today or a later day."), field="day")
    before = empty_posts(station, day, day)
    set_cell(actor=actor, station=station, person=person, day=day, parts=[{"code": CODE}], route=Route.PAGE)
    return [post for post in empty_posts(station, day, day) if post not in before]
