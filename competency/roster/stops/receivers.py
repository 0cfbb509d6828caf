from typing import Any

from django.dispatch import receiver

from competency.requirements.effects import on_duties
from competency.requirements.modes import Change
from competency.requirements.service_record import service_records
from competency.requirements.signals import cover_changed, mode_changed, mode_drafted
from competency.roster.models import Duty, DutyQuerySet
from competency.roster.rules import State
from competency.roster.stops.services import recheck
from core.staff.models import Actor, Place
from core.staff.signals import place_moved


@receiver(cover_changed)
def follow_cover(person_ids: list[int], actor: Actor, **_: Any) -> None:
    recheck(person_ids, actor)


@receiver(mode_changed)
def follow_mode(unit: Place, actor: Actor, **_: Any) -> None:
    recheck(set(_coming_in(unit).values_list("person", flat=True)), actor)


@receiver(place_moved)
def follow_place(place: Place, actor: Actor, **_: Any) -> None:
    """Its new unit has modes and needs of its own."""
    follow_mode(place, actor)


@receiver(mode_drafted)
def name_duties(unit: Place, change: Change, **_: Any) -> list[str]:
    duties = list(_coming_in(unit).filter(ends_at__gt=change.starts_at).select_related("person"))
    records = service_records({duty.person_id for duty in duties}, supposing=[change])
    judged = [(duty, records[duty.person_id].first_gap(duty.work)) for duty in duties]
    stopped = [duty for duty, gap in judged if gap and duty.state == State.ACTIVE]
    freed = [duty for duty, gap in judged if not gap and duty.state == State.BLOCKED]
    return on_duties(stopped=stopped, freed=freed)


def _coming_in(unit: Place) -> DutyQuerySet:
    return Duty.objects.needing_cover().filter(station__within=[unit.pk])
