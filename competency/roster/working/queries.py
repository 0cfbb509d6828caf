"""What pages show of sign-on. Cover is worked out afresh, so it is right with the jobs stopped."""

from dataclasses import dataclass, field
from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone

from competency.roster.models import Breach, Duty, DutyQuerySet, SignOn
from competency.roster.models.sign_on import BreachQuerySet, SignOnQuerySet
from competency.roster.permissions import WRITERS
from competency.roster.queries import with_status
from competency.roster.rules import Kind, State
from competency.roster.working import permissions, watching
from competency.roster.working.cover import CoverOnDuty, covers_of
from competency.roster.working.rules import EARLY, is_early
from core.compiled import Clock, compiled, first
from core.dates import DAY, end_of, today
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.roles import Role


@dataclass
class Turn:
    """How one duty stands, and what one reader can do about it."""

    duty: Duty
    sign_on: SignOn | None = None
    # Set while the person is on duty.
    cover: CoverOnDuty | None = None
    # Why the reader cannot sign on to it now.
    obstacle: Refusal | None = None
    may_hand_over: bool = False
    may_enter_afterwards: bool = False
    to_relieve: list[SignOn] = field(default_factory=list)


def turn_of(duty: Duty, reader: Person) -> Turn:
    sign_on = first(_sign_on_to(duty.pk))
    if sign_on is None:
        return Turn(duty, obstacle=refusal_of(permissions.to_sign_on, reader, duty))
    sign_on.duty = duty
    turn = Turn(duty, sign_on)
    if not hasattr(sign_on, "handover"):
        [turn.cover] = covers_of([sign_on])
        turn.may_hand_over = not refusal_of(permissions.to_hand_over, reader, sign_on)
        turn.may_enter_afterwards = not refusal_of(permissions.to_enter_afterwards, reader, sign_on)
        turn.to_relieve = permissions.relieved_by(sign_on) if turn.may_hand_over else []
    return turn


def own_turn(person: Person) -> Turn | None:
    """The duty that the person is on, or else the next that they must sign on to today."""
    found = _working(person.pk) or _waiting(person.pk, end_of(today()) + EARLY)
    if not found:
        return None
    [duty] = with_status(_with_station(found[0]))
    return turn_of(duty, person)


@compiled
def _sign_on_to(duty: int) -> QuerySet[SignOn]:
    return SignOn.objects.filter(duty=duty).select_related("handover__entered_by", "entered_by")


@compiled
def _working(person: int) -> QuerySet[SignOn, int]:
    return SignOn.objects.on_duty().filter(person=person).values_list("duty", flat=True)


@compiled
def _waiting(person: int, until: datetime) -> QuerySet[Duty, int]:
    duties = Duty.objects.needing_cover().filter(person=person, sign_on=None, starts_at__lte=until)
    # A blocked duty gives way to other work that the person has been given.
    return duties.order_by("state", "starts_at").values_list("pk", flat=True)[:1]


@compiled
def _with_station(duty: int) -> QuerySet[Duty]:
    return Duty.objects.filter(pk=duty).select_related("person", "station__parent__parent")


def cuts_short(sign_on: SignOn) -> bool:
    """Would a handover now cut short a duty that nothing is wrong with?"""
    if hasattr(sign_on, "handover") or not is_early(sign_on.duty, timezone.now()):
        return False
    return with_status([sign_on.duty])[0].status == State.ACTIVE


def seems_forgotten(sign_on: SignOn) -> bool:
    """Is it long past the rostered end, or would a handover now record a breach after that end?"""
    if hasattr(sign_on, "handover") or not sign_on.duty.has_ended:
        return False
    [cover] = covers_of([sign_on])
    return cover.now > sign_on.duty.ends_at + EARLY or cover.lost is not None


@dataclass(frozen=True)
class Board:
    on_duty: list[CoverOnDuty]
    awaited: list[Duty]
    # The ids of the duties, worked past their end, for which a relief is chosen.
    relieved: set[int] = field(default_factory=set)


def board_for(user: Person) -> Board:
    """A keeper sees the whole station. A TI has many, so sees only what is late or short of cover."""
    places, kept = user.place_ids(*WRITERS), user.place_ids(Role.KEEPER)
    on_duty = [
        cover
        for cover in covers_of(_on_duty_in(places))
        if cover.sign_on.station_id in kept or cover.lost or cover.ending or cover.overdue
    ]
    on_duty.sort(key=lambda cover: (not cover.lost, not cover.ending, cover.sign_on.duty.ends_at))
    due = [duty for duty in _due_in(places) if duty.station_id in kept or duty.under_way]
    overdue = [cover.sign_on.duty_id for cover in on_duty if cover.overdue]
    reliefs = Duty.objects.needing_cover().filter(relieves__in=overdue) if overdue else []
    awaited = [duty for duty in with_status(due) if duty.status == State.ACTIVE]
    return Board(on_duty, awaited, {relief.relieves_id for relief in reliefs if relief.relieves_id})


@compiled
def _on_duty_in(places: list[int | None]) -> SignOnQuerySet:
    return SignOn.objects.on_duty().filter(station__within=places).select_related("duty__station", "person")


@compiled
def _due_in(places: list[int | None]) -> DutyQuerySet:
    due = Duty.objects.not_ended().filter(station__within=places, starts_at__lte=Clock(EARLY))
    # By its day too, which is what the station's index holds.
    due = due.filter(day__lte=today() + DAY, kind=Kind.OPERATING, state=State.ACTIVE, sign_on=None)
    return due.select_related("person", "station")


def breaches_for(user: Person) -> BreachQuerySet:
    """Catches up first, so that a stopped job hides none."""
    watching.watch(SignOn.objects.visible_to(user))
    return Breach.objects.visible_to(user).select_related(
        "person", "station", "sign_on__handover__entered_by"
    )
