"""What pages show of sign-on. Cover is worked out afresh, so it is right with the jobs stopped."""

from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Q
from django.utils import timezone

from competency.requirements.service_record import Records
from competency.roster import gate
from competency.roster.breaches.queries import CoverOnDuty, covers_of
from competency.roster.eligibility.queries import with_status
from competency.roster.models import Duty, DutyQuerySet, SignOn, SignOnVoiding
from competency.roster.rules import Kind, State
from competency.roster.sign_on import permissions
from competency.roster.sign_on.arrival import Arrival, arrival_for
from competency.roster.sign_on.rules import EARLY, USUAL, is_early
from competency.roster.stations.permissions import WRITERS
from core.dates import DAY, end_of, start_of, today
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Person, Place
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
    # Set while the reader can sign on to it.
    arrival: Arrival | None = None


@dataclass(frozen=True)
class Corrections:
    """For the duty's own page."""

    voidings: list[SignOnVoiding]
    allowed: bool


def corrections_of(duty: Duty, reader: Person) -> Corrections:
    voidings = SignOnVoiding.objects.filter(sign_on__duty=duty).select_related(
        "sign_on", "handover", "entered_by"
    )
    has_opened = duty.starts_at - USUAL <= timezone.now()
    return Corrections(list(voidings), has_opened and not refusal_of(permissions.check_correct, reader, duty))


def on_paper_register(station: Place, day: date, also: Collection[int] = ()) -> list[Duty]:
    """The duties that touch the day, and any never handed over. A cancelled one is listed only as `also`."""
    that_day = Q(day__range=(day - DAY, day), ends_at__gte=start_of(day)) & ~Q(state=State.CANCELLED)
    open_ones = SignOn.objects.on_duty().filter(station=station, at__lt=end_of(day)).values("duty")
    duties = Duty.objects.filter(
        that_day | Q(pk__in=open_ones) | Q(pk__in=also), station=station, kind=Kind.OPERATING
    )
    begun = duties.filter(starts_at__lte=timezone.now() + USUAL)
    return list(begun.select_related("person", "sign_on__handover"))


def turn_of(duty: Duty, reader: Person) -> Turn:
    sign_on = (
        SignOn.objects.filter(stands_for=duty).select_related("handover__entered_by", "entered_by").first()
    )
    if sign_on is None:
        obstacle = refusal_of(permissions.check_sign_on, reader, duty)
        return Turn(duty, obstacle=obstacle, arrival=None if obstacle else arrival_for(duty, reader))
    sign_on.duty = duty
    turn = Turn(duty, sign_on)
    if not hasattr(sign_on, "handover"):
        [turn.cover] = covers_of([sign_on])
        turn.may_hand_over = not refusal_of(permissions.check_hand_over, reader, sign_on)
        turn.may_enter_afterwards = not refusal_of(permissions.check_enter_afterwards, reader, sign_on)
        turn.to_relieve = permissions.relieved_by(sign_on) if turn.may_hand_over else []
    return turn


def own_turn(person: Person, records: Records | None = None) -> Turn | None:
    """The duty that the person is on, or else the next that they must sign on to today."""
    duties = person.duties.select_related("person", "station__parent__parent")
    working = duties.filter(pk__in=person.sign_ons.on_duty().values("duty"))
    waiting = duties.needing_cover().filter(sign_on=None, starts_at__lte=end_of(today()) + EARLY)
    # A blocked duty gives way to other work that the person has been given.
    duty = working.first() or waiting.order_by("state", "starts_at").first()
    if duty is None:
        return None
    # One's own duty is stopped for a reason that one may know.
    [duty.verdict] = gate.as_told_to(person, [person.employee_id], [with_status([duty], records)[0].verdict])
    return turn_of(duty, person)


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
    signed_on = SignOn.objects.on_duty().filter(station__within=places)
    on_duty = [
        cover
        for cover in covers_of(signed_on.select_related("duty__station", "person"))
        if cover.sign_on.station_id in kept or cover.lost or cover.ending or cover.overdue
    ]
    on_duty.sort(key=lambda cover: (not cover.lost, not cover.ending, cover.sign_on.duty.ends_at))
    due = [duty for duty in _due_in(places) if duty.station_id in kept or duty.under_way]
    overdue = [cover.sign_on.duty_id for cover in on_duty if cover.overdue]
    reliefs = Duty.objects.needing_cover().filter(relieves__in=overdue) if overdue else []
    awaited = [duty for duty in with_status(due) if duty.status == State.ACTIVE]
    return Board(on_duty, awaited, {relief.relieves_id for relief in reliefs if relief.relieves_id})


def _due_in(places: list[int | None]) -> DutyQuerySet:
    due = Duty.objects.not_ended().filter(station__within=places, starts_at__lte=timezone.now() + EARLY)
    # By its day too, which is what the station's index holds.
    due = due.filter(day__lte=today() + DAY, kind=Kind.OPERATING, state=State.ACTIVE, sign_on=None)
    return due.select_related("person", "station")
