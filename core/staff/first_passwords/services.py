from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import require_administrator
from core.staff.models import AccountReset, Actor, Appointment, PasswordCode, Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.roles import PlaceKind
from core.staff.services.accounts import issue_password_code

# A unit's slips would be too many to hand out, and to make while other writes wait.
PLACE_KINDS = (PlaceKind.SECTION, PlaceKind.STATION, PlaceKind.INSTITUTE)
NO_PASSWORD = Q(password__startswith=UNUSABLE_PASSWORD_PREFIX)


@dataclass(frozen=True)
class CodeSlip:
    person: Person
    code: str
    expires_at: datetime


def without_password() -> PersonQuerySet:
    """A reset also leaves no password, but it brings its own code, which one administrator cannot replace."""
    reset = AccountReset.objects.exclude(done_at=None).values("person")
    return Person.objects.in_service().filter(NO_PASSWORD, disabled=False).exclude(pk__in=reset)


def officers_without_password() -> PersonQuerySet:
    return without_password().filter(pk__in=Appointment.objects.not_ended().values("person"))


def issue_slip(*, actor: Actor, person: Person) -> CodeSlip:
    return slip_for(person, issue_password_code(actor=actor, person=person))


def slip_for(person: Person, code: str) -> CodeSlip:
    return CodeSlip(person, code, person.password_codes.latest("id").expires_at)


@ledger.writing()
def issue_first_codes(*, actor: Actor, place: Place | None, replace: bool = False) -> list[CodeSlip]:
    """For those with no password who are posted in a place or, with no place, who hold an appointment.

    A slip may be on its way to its owner, so a code that still works is replaced only on request.
    """
    require_administrator(actor)
    if place and place.kind not in PLACE_KINDS:
        raise Refusal("wrong_place", _("Choose a station, a section or an institute."), field="place")
    people = without_password().posted_in(place) if place else officers_without_password()
    if not people.exists():
        raise Refusal("nobody_without_password", _("Nobody there is without a password."), field="place")
    if not replace:
        working = PasswordCode.objects.filter(used_at=None, expires_at__gt=timezone.now())
        people = people.exclude(pk__in=working.values("person"))
    in_order = list(people.select_related("place").order_by("place__name", "place", "name", "id"))
    if not in_order:
        message = _("They all have a code that still works. If the slips are lost, replace the codes.")
        raise Refusal("codes_already_out", message, field="replace")
    return [issue_slip(actor=actor, person=person) for person in in_order]
