"""The roster follows orders, and changes of posting made without one. Work already begun is never touched."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy

from competency.roster.displacement.queries import has_begun, waiting
from competency.roster.displacement.services import bring_back, displace_each, take_off
from competency.roster.duties.orders import GOES_ALONG, move_against
from competency.roster.models import Duty
from competency.roster.rules import State
from competency.roster.transfers.queries import cause_of
from core.audit import ledger
from core.audit.copies import label_of, rebuilt
from core.audit.ledger import System
from core.audit.models import Entry
from core.dates import today
from core.staff.models import Actor, Move, MoveKind, MoveState, Person
from core.staff.orders.queries import by_person, coming_moves
from core.staff.roles import PlaceKind


def _ahead(person_ids: Sequence[int]) -> list[Duty]:
    found = Duty.objects.not_ended().filter(person__among=person_ids, state__in=[State.ACTIVE, State.BLOCKED])
    found = found.select_related("person__place", "station__parent__parent", "relieves", "sign_on")
    return [duty for duty in found if not has_begun(duty)]


def follow_moves(moves: Sequence[Move], actor: Actor, *, new: bool) -> None:
    """A relief that was given in full knowledge of an order stays when that, or another, is changed."""
    people, entered = [move.person_id for move in moves], moves if new else ()
    theirs, causes = by_person(coming_moves(people=people)), {}
    for duty in _ahead(people):
        move = move_against(duty, theirs[duty.person_id], spare_relief=False)
        if move and move not in entered:
            move = move_against(duty, theirs[duty.person_id], spare_relief=True)
        if move:
            causes[duty] = cause_of(move)
    if causes:
        displace_each(causes, actor)


def follow_records(people: Sequence[Person], actor: Actor) -> list[tuple[Move, int]]:
    """For a correction or a file. Gives what each change amounts to, unsaved, and how many duties it cost."""
    duties = _ahead([person.pk for person in people])
    moves, causes = _as_moves({duty.person for duty in duties}), {}
    counts: dict[int, int] = defaultdict(int)
    for duty in duties:
        if (move := moves.get(duty.person_id)) and move_against(duty, [move], spare_relief=False):
            causes[duty] = cause_of(move)
            counts[duty.person_id] += 1
    if causes:
        were = {pk: Person(place_id=move.from_place_id, post=move.from_post) for pk, move in moves.items()}
        displace_each(causes, actor, were)
    return [(moves[pk], count) for pk, count in counts.items()]


def undo_mistakes(people: Sequence[Person], actor: Actor) -> None:
    """Someone is put back to the place and cadre that they had. What the wrong ones withdrew returns."""
    postings = {person.pk: (person.place_id, person.cadre or "") for person in people}
    withdrawn = waiting().not_ended().filter(person__among=list(postings)).order_by()
    rows = withdrawn.values_list(
        "person", "displacement__place", "displacement__cadre", "displacement__cause"
    )
    causes = {cause for pk, place, cadre, cause in rows if postings[pk] == (place, cadre)}
    if not causes:
        return
    done = Move.objects.filter(person__among=list(postings), state=MoveState.IN_EFFECT)
    of_postings = {cause_of(move) for move in (*done, *(Move(person_id=pk) for pk in postings))}
    for cause in sorted(causes & of_postings):
        bring_back(actor, cause, authority=System.JOB)


def _as_moves(people: set[Person]) -> dict[int, Move]:
    """The ledger's last copy but one tells where and what they were."""
    copies = defaultdict(list)
    entries = Entry.objects.filter(subject=label_of(Person), subject_id__among=[each.pk for each in people])
    for entry in entries.order_by("number") if people else ():
        copies[entry.subject_id].append(entry)
    moves = {}
    for person in (each for each in people if len(copies[each.pk]) > 1):
        was = rebuilt(Person, copies[person.pk][-2])
        moves[person.pk] = Move(
            person=person,
            kind=MoveKind.TRANSFER if person.post == was.post else MoveKind.PROMOTION,
            day=today(),
            place=None if person.place_id == was.place_id else person.place,
            post=None if person.post == was.post else person.post,
            from_place_id=was.place_id,
            from_post=was.post,
        )
    return moves


def take_leave_along(people: Sequence[Person], actor: Actor) -> None:
    """A duty never changes its station, so it is entered again at the new one, for its in-charge to keep."""
    theirs = [
        duty
        for duty in _ahead([person.pk for person in people])
        if duty.kind in GOES_ALONG and (place := duty.person.place)
        if place.kind == PlaceKind.STATION and place != duty.station
    ]
    again = [copy(duty) for duty in theirs]
    for duty in again:
        duty.pk, duty._state.adding, duty.station_id = None, True, duty.person.place_id or duty.station_id
    take_off(theirs, actor)
    ledger.create_all(again, "duty.assigned", actor)
