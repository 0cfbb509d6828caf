"""What a change to someone's service would bring about, found by making the change and taking it back."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from django.db import transaction
from django.utils.translation import gettext as _

from core.asking import gather
from core.audit import ledger
from core.audit.models import Entry
from core.dates import show_day, today
from core.staff.models import Appointment, Person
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


def effects_of(change: Callable[[], object], person: Person) -> list[str]:
    """Sentences for a review page. A change that would be refused is refused here too."""
    with ledger.writing():
        before = _Service.of(person.pk)
        head = Entry.objects.order_by("-number").values_list("number", flat=True).first() or 0
        change()
        after = _Service.of(person.pk)
        elsewhere = gather(
            change_rehearsed,
            Person,
            before=before.person,
            after=after.person,
            given_up=[held for held, term in before.held.items() if after.held.get(held) != term],
            entries=list(Entry.objects.filter(number__gt=head).order_by("number")),
        )
        said = [*_of_account(before.person, after.person), *_of_appointments(before, after), *elsewhere]
        transaction.set_rollback(True)
    return said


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
