"""No change may leave a day to come with no administrator, since only an administrator can appoint one."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from django.utils.translation import gettext as _

from core.dates import show_day, today
from core.errors import Refusal
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from core.staff.terms import Term, earliest, first_day_lost


class Administrators:
    """Their terms as they stand now, against which a file's leaving dates are weighed one after another."""

    def __init__(self) -> None:
        held = Appointment.objects.not_ended().filter(role=Role.ADMIN, person__disabled=False)
        self._held = list(held.values_list("person", "first_day", "last_day", "person__left_on"))

    @property
    def terms(self) -> list[Term]:
        return [(first_day, earliest(*ends)) for _person, first_day, *ends in self._held]

    def let_leave(self, person: Person, left_on: date) -> None:
        held = [
            (pk, first, last, left_on if pk == person.pk else left) for pk, first, last, left in self._held
        ]
        _check(self.terms, [(first_day, earliest(*ends)) for _person, first_day, *ends in held])
        self._held = held


@contextmanager
def one_must_remain() -> Iterator[None]:
    """Around a write, inside its transaction."""
    before = Administrators().terms
    yield
    _check(before, Administrators().terms)


def _check(before: list[Term], after: list[Term]) -> None:
    if day := first_day_lost(before, after, today()):
        message = _(
            "This would leave no administrator from %(day)s. First give that role to someone else, "
            "with no last day."
        )
        raise Refusal("last_administrator", message % {"day": show_day(day)})
