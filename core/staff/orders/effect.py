"""Orders take effect here, before anything is read, so that none waits for a job.

Each request, command, task and ledgered write calls in. An order of today takes effect as it is entered,
so a process that has found nothing due need not ask again until the day turns.
"""

from datetime import date, datetime

from django.db import connection, transaction

from core.audit import ledger
from core.audit.ledger import System
from core.dates import start_of, today
from core.staff.administrators import one_must_remain
from core.staff.models import Actor, Move, MoveState, Person, Posting
from core.staff.services import charges
from core.staff.services.revoking import end_access
from core.staff.signals import moves_settled, people_changed

_nothing_due_on: date | None = None


def take_effect() -> None:
    """Waits for the ledger's lock only if something is due."""
    if _is_due():
        with ledger.writing():
            _catch_up()


def ask_again() -> None:
    forget()
    take_effect()


def forget() -> None:
    global _nothing_due_on
    _nothing_due_on = None


@ledger.on_opening
def _catch_up() -> None:
    if _is_due():
        transaction.on_commit(forget)
        apply_due(System.JOB)


def _is_due() -> bool:
    global _nothing_due_on
    day = today()
    if _nothing_due_on == day:
        return False
    if Move.objects.coming().filter(day__lte=day).exists():
        return True
    # What this transaction has applied may yet be rolled back.
    if not any(waiting[1] is forget for waiting in connection.run_on_commit):
        _nothing_due_on = day
    return False


def apply_due(actor: Actor, *, at: datetime | None = None) -> None:
    """Never refuses. Roles end `at` that moment, or else when the move's day began."""
    for move in Move.objects.coming().filter(day__lte=today()):
        person = Person.objects.get(pk=move.person_id)
        # A last day of service that was entered since, outside any order, overtakes it.
        if not move.retires and person.left_on and person.left_on < move.day:
            move.state = MoveState.CANCELLED
            ledger.save(move, "move.cancelled", actor)
            moves_settled.send(Move, moves=[move], actor=actor, bring_back=False)
            continue
        move.state = MoveState.IN_EFFECT
        ledger.save(move, "move.took_effect", actor)
        _apply(actor, move, person, at or start_of(move.day))


def _apply(actor: Actor, move: Move, person: Person, at: datetime) -> None:
    ordered = {"post": move.post, "grade": move.grade or None, "designation": move.designation or None}
    changed = {name for name, value in ordered.items() if value not in (None, getattr(person, name))}
    if changed:
        for name in changed:
            setattr(person, name, ordered[name])
        ledger.save(person, "person.changed", actor)
    if move.place and move.place != person.place:
        person.place = move.place
        changed.add("place")
        ledger.save(person, "person.transferred", actor)
        ledger.save(Posting(person=person, place=move.place, first_day=move.day), "posting.added", actor)
        if not move.keep_appointments:
            charges.end_left_behind(actor=actor, people=[person.pk], at=at)
    if changed:
        people_changed.send(Person, people=[person], changed=changed, actor=actor, by_order=True)


def set_last_day(actor: Actor, person_id: int, left_on: date | None) -> None:
    """A last day of service is dated already, so a retirement writes it as soon as it is entered."""
    person = Person.objects.get(pk=person_id)
    if person.left_on == left_on:
        return
    was_active, person.left_on = person.is_active, left_on
    with one_must_remain():
        ledger.save(person, "person.changed", actor)
    if person.is_active != was_active:
        end_access(actor=actor, person=person)
    people_changed.send(Person, people=[person], changed={"left_on"}, actor=actor, by_order=True)
