"""What a change to someone's service would bring about, found by making the change and taking it back."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from core.asking import gather
from core.audit import ledger
from core.audit.models import Entry
from core.dates import show_day, today
from core.staff.models import Appointment, Move, Person
from core.staff.services.charges import left_behind
from core.staff.signals import change_rehearsed
from core.staff.terms import Term, earliest, first_day_lost


@dataclass(frozen=True)
class _Service:
    person: Person
    # The appointments that still have a day to run, each with its term.
    held: dict[Appointment, Term]

    @classmethod
    def of(cls, pk: int) -> "_Service":
        person = Person.objects.get(pk=pk)
        terms = {each: _term(each) for each in person.appointments.not_ended().select_related("place")}
        live = {each: term for each, term in terms.items() if first_day_lost([term], [], today())}
        return cls(person, {} if person.disabled else live)


def _term(held: Appointment) -> Term:
    return held.first_day, earliest(held.last_day, held.person.left_on)


class Rehearsal:
    """Made before a change, inside the transaction that takes it back."""

    def __init__(self, people: Iterable[Person]) -> None:
        self._before = {person.pk: _Service.of(person.pk) for person in people}
        self._head = Entry.objects.order_by("-number").values_list("number", flat=True).first() or 0

    def effects_on(self, pk: int, move: Move | None = None) -> list[str]:
        before, after = self._before[pk], _Service.of(pk)
        entries = Entry.objects.filter(number__gt=self._head).order_by("number")
        # What befalls outsiders, such as a reliever, is told with the first person.
        if pk == next(iter(self._before)):
            entries = entries.exclude(about_id__in=self._before.keys() - {pk})
        else:
            entries = entries.filter(about_id=pk)
        leaves = _to_leave_behind(after, move) if move else []
        elsewhere = gather(
            change_rehearsed,
            Person,
            before=before.person,
            after=after.person,
            given_up=[held for held, term in before.held.items() if after.held.get(held) != term] + leaves,
            entries=list(entries),
            move=move,
        )
        later = _of_coming_transfer(after, move, leaves) if move and move.is_coming and move.place else []
        return [
            *_of_account(before.person, after.person),
            *_of_appointments(before, after),
            *later,
            *elsewhere,
        ]


def effects_of(change: Callable[[], object], person: Person) -> list[str]:
    """Sentences for a review page. A change that would be refused is refused here too."""
    with ledger.writing():
        rehearsal = Rehearsal([person])
        change()
        said = rehearsal.effects_on(person.pk)
        transaction.set_rollback(True)
    return said


def _to_leave_behind(service: _Service, move: Move) -> list[Appointment]:
    if not (move.is_coming and move.place) or move.keep_appointments:
        return []
    lasting = (held for held, (_first, last) in service.held.items() if not last or last >= move.day)
    return [held for held in lasting if left_behind(held, move.from_place_id, move.place)]


def _of_coming_transfer(service: _Service, move: Move, leaves: list[Appointment]) -> Iterator[str]:
    for held, term in service.held.items():
        if held in leaves:
            yield _("This role ends on %(day)s: %(held)s.") % {"held": held, "day": show_day(move.last_day)}
            others = _terms_of_office(held)
            others.remove(term)
            if day := first_day_lost([term], others, move.day):
                yield _("From %(day)s nobody is %(held)s.") % {"held": held, "day": show_day(day)}
        elif not term[1] or term[1] >= move.day:
            yield _("They keep this role: %(held)s.") % {"held": held}


def _of_account(before: Person, after: Person) -> Iterator[str]:
    if after.left_on and after.left_on != before.left_on:
        yield _("After %(day)s they can neither sign in nor be rostered.") % {"day": show_day(after.left_on)}
    if before.is_active and not after.is_active:
        yield _("Their sign-ins and API tokens end at once.")
    if after.is_active and not before.is_active:
        yield _("They can sign in again.")


def _of_appointments(before: _Service, after: _Service) -> Iterator[str]:
    moved = (before.person.post, before.person.place_id) != (after.person.post, after.person.place_id)
    for held in before.held | after.held:
        was, now = before.held.get(held), after.held.get(held)
        if now is None:
            yield _("This role ends at once: %(held)s.") % {"held": held}
        elif now == was:
            if moved:
                yield _("They keep this role: %(held)s.") % {"held": held}
        elif was and first_day_lost([was], [now], today()) and now[1]:
            yield _("This role ends on %(day)s: %(held)s.") % {"held": held, "day": show_day(now[1])}
        else:
            yield _("They get this role back: %(held)s.") % {"held": held}
        if was and held.place and (day := first_day_lost([was], _terms_of_office(held), today())):
            yield _("From %(day)s nobody is %(held)s.") % {"held": held, "day": show_day(day)}


def _terms_of_office(held: Appointment) -> list[Term]:
    same = Appointment.objects.not_ended().filter(role=held.role, place=held.place, person__disabled=False)
    return [_term(each) for each in same.select_related("person")]
