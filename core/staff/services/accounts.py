"""Getting into an account: the first administrator, one-time codes, and the chosen language."""

import secrets
from datetime import timedelta

from django.core import signing
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.ledger import System
from core.errors import Refusal
from core.staff.authority import require_administrator
from core.staff.models import Actor, Appointment, PasswordCode, Person
from core.staff.roles import Role
from core.staff.services.appointments import appoint
from core.staff.services.people import add_person
from core.staff.signals import code_issued
from core.text import match_key

CODE_LIFE = timedelta(days=14)
LINK_LIFE = timedelta(days=1)
# Nothing that is easily misread on paper.
_CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"
_LINK_SALT = "first administrator"


def needs_first_administrator() -> bool:
    return not Appointment.objects.filter(role=Role.ADMIN).exists()


def first_administrator_key() -> str:
    return signing.dumps(secrets.token_hex(4), salt=_LINK_SALT)


def check_first_administrator_key(key: str) -> None:
    try:
        signing.loads(key, salt=_LINK_SALT, max_age=LINK_LIFE)
    except signing.BadSignature:
        raise Refusal(
            "bad_link", _("This link is wrong or too old. Start the server again for a new one.")
        ) from None
    if not needs_first_administrator():
        raise Refusal("link_used", _("This link has been used. Sign in instead."))


@ledger.writing()
def make_first_administrator(*, key: str, employee_id: str, name: str, password: str) -> Person:
    check_first_administrator_key(key)
    # The link was printed on the server's console, and carries that authority.
    person = add_person(actor=System.COMMAND_LINE, employee_id=employee_id, name=name)
    appoint(actor=System.COMMAND_LINE, person=person, role=Role.ADMIN)
    person.set_password(password)
    person.save(update_fields=["password"])
    return person


@ledger.writing()
def issue_password_code(*, actor: Actor, person: Person) -> str:
    """Gives a code to print. It replaces any earlier one."""
    require_administrator(actor)
    code = "-".join("".join(secrets.choice(_CODE_LETTERS) for _letter in range(4)) for _group in range(3))
    record = PasswordCode(person=person, digest=_code_digest(code), expires_at=timezone.now() + CODE_LIFE)
    ledger.save(record, "password_code.issued", actor)
    code_issued.send(PasswordCode, code=record)
    return code


def use_password_code(*, username: str, code: str, password: str) -> Person:
    wrong = Refusal("bad_code", _("The ID or the code is wrong, or the code is too old. Ask for a new one."))
    try:
        person = Person.objects.get_by_natural_key(username)
    except Person.DoesNotExist:
        raise wrong from None
    person.set_password(password)
    with ledger.writing():
        latest = person.password_codes.order_by("id").last()
        if not latest or latest.used_at or latest.expires_at <= timezone.now() or not person.is_active:
            raise wrong
        if not constant_time_compare(latest.digest, _code_digest(code)):
            raise wrong
        latest.used_at = timezone.now()
        ledger.save(latest, "password_code.used", person)
        person.save(update_fields=["password"])
    return person


def _code_digest(code: str) -> str:
    return salted_hmac("password code", match_key(code), algorithm="sha256").hexdigest()


def choose_language(*, person: Person, language: str) -> None:
    Person.objects.filter(pk=person.pk).update(language=language)
