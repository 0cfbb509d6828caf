"""The shifts of a saved absence: who works each now."""

from datetime import date
from typing import NamedTuple

from competency.roster.absences.queries import days_on_roster, left_unmanned, rostered
from competency.roster.displacement.queries import displaced_by, has_begun, waiting
from competency.roster.displacement.stand_ins import StandIns
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Absence, Duty
from competency.roster.relief.openings import Opening
from competency.roster.relief_orders.queries import relief_duties
from competency.roster.rules import State
from core.dates import today
from core.staff.models import Person


class Shift(NamedTuple):
    duty: Duty
    relievers: list[Duty]
    # Set while it is unmanned.
    opening: Opening | None


def shifts_during(absence: Absence) -> list[Shift]:
    if absence.cancelled:
        return []
    displaced = waiting().filter(displacement__cause=absence.cause, day__lte=absence.last_day)
    duties = list(displaced.exclude(cadre="").select_related("person", "station"))
    stand_ins = StandIns(duties)
    later = {duty: stand_ins.of(duty) for duty in duties}
    asked = with_status([each for theirs in later.values() for each in theirs if not each.has_ended])
    stopped = {each for each in asked if each.status != State.ACTIVE}
    working = {duty: [each for each in theirs if each not in stopped] for duty, theirs in later.items()}
    bare = [duty for duty in duties if not (working[duty] or duty.has_ended)]
    openings = {(each.station.pk, each.ends_at): each for each in left_unmanned(bare)}
    return [Shift(duty, working[duty], openings.get((duty.station_id, duty.ends_at))) for duty in duties]


def freed_days(absence: Absence) -> set[date]:
    """Days that are no longer part of it, and whose duties have not come back."""
    days = {duty.day for duty in displaced_by(absence.cause)}
    return days if absence.cancelled else days - set(absence.days)


def days_off_roster(absence: Absence) -> list[date]:
    """Its coming days that the roster does not show, as where a course has taken them."""
    if absence.cancelled:
        return []
    shown = {duty.day for duty in days_on_roster(absence, today())}
    shown |= {duty.day for duty in rostered(absence.person, today(), today()) if has_begun(duty)}
    return [day for day in absence.days if day >= today() and day not in shown]


def relief_orders(shifts: list[Shift], reader: Person) -> list[Duty]:
    """One duty of each reliever in each order, which names that order."""
    ids = [each.pk for shift in shifts for each in shift.relievers]
    duties = relief_duties().visible_to(reader).filter(pk__among=ids).select_related("person", "ordered")
    firsts: dict[tuple[int, object], Duty] = {}
    for duty in duties:
        firsts.setdefault((duty.person_id, hasattr(duty, "ordered") and duty.ordered.number), duty)
    return list(firsts.values())
