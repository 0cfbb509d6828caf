from collections import defaultdict
from collections.abc import Sequence

from django.urls import reverse

from competency.roster.displacement.queries import waiting
from competency.roster.models import Duty
from competency.roster.rules import Kind
from competency.roster.stations.permissions import keeps
from core.dates import show_day
from core.staff.models import Move, Person
from core.staff.orders.queries import Withdrawn


def cause_of(move: Move) -> str:
    """A change of posting that was made with no order has an unsaved move."""
    return f"move:{move.pk}" if move.pk else f"posting:{move.person_id}"


def withdrawn_by(moves: Sequence[Move]) -> defaultdict[int, list[Duty]]:
    """By the move's id, the work still to come that is off the roster. Rest days are not counted."""
    ids, found = {cause_of(move): move.pk for move in moves}, defaultdict(list)
    duties = waiting().not_ended().filter(displacement__cause__in=ids).exclude(kind=Kind.REST)
    for duty in duties.select_related("displacement", "station"):
        found[ids[duty.displacement.cause]].append(duty)
    return found


def withdrawals(moves: Sequence[Move], reader: Person) -> list[Withdrawn]:
    rows = []
    for move_id, duties in withdrawn_by(moves).items():
        for station in dict.fromkeys(duty.station for duty in duties):
            there = [duty for duty in duties if duty.station == station]
            first, last = there[0].day, there[-1].day
            asked = {"station": station.pk, "since": show_day(first), "until": show_day(last)}
            offered = keeps(reader, station) and any(duty.cadre for duty in there)
            address = reverse("roster:relieve_all", query=asked) if offered else ""
            rows.append(Withdrawn(move_id, station, len(there), first, last, address))
    return rows
