"""Checking and changing the password of someone who is signed in."""

from django.contrib.auth.hashers import make_password
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Forbidden
from core.staff.models import Person
from core.staff.services.revoking import end_access
from core.throttle.guessing import guess


def confirm_password(person: Person, password: str, *, address: str, wrong: Forbidden | None = None) -> None:
    """Counted apart from signing in, so that an outsider's guesses cannot stop a signature."""
    with guess("password", account=person.employee_id, address=address):
        if not person.check_password(password):
            raise wrong or Forbidden("wrong_password", _("That is not your password."), field="present")


def change_password(*, actor: Person, present: str, password: str, address: str) -> Person:
    """Their sign-ins and tokens end with the old password."""
    confirm_password(actor, present, address=address)
    hashed = make_password(password)
    with ledger.writing():
        person = Person.objects.get(pk=actor.pk)
        person.password = hashed
        ledger.save(person, "password.changed", actor)
        end_access(actor=actor, person=person)
    return person
