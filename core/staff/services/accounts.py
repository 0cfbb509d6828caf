"""Getting into an account: the first administrator, one-time codes, and the chosen language."""

import secrets
from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.core import signing
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.ledger import System
from core.dates import today
from core.errors import Forbidden, Refusal
from core.staff import codes
from core.staff.administrators import Administrators
from core.staff.authority import require_administrator
from core.staff.models import Actor, PasswordCode, Person
from core.staff.roles import Role
from core.staff.services.appointments import appoint
from core.staff.services.people import add_person
from core.staff.services.revoking import end_access
from core.staff.services.second_factors import factor_of
from core.staff.signals import code_issued
from core.staff.terms import first_vacant_day
from core.text import latin_digits, tidy
from core.throttle.guessing import forgive, guess

CODE_LIFE = timedelta(days=14)
LINK_LIFE = timedelta(days=1)
_LINK_SALT = "first administrator"


def needs_first_administrator() -> bool:
    """Also where an earlier release let the last administrator go."""
    return first_vacant_day(Administrators().terms, today()) == today()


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


def or_from_server(message: str, person: Person) -> str:
    """Adds the way out when two administrators cannot be found for a reset."""
    way_out = _("If that cannot be done, whoever runs the server can run: %(command)s")
    command = f'dfcc-training reset_account {person.employee_id} --reason "…"'
    return f"{message} {way_out % {'command': command}}"


def check_open(person: Person) -> None:
    if not person.is_active:
        raise Refusal("account_closed", _("This person has left service, or their account is disabled."))


def check_may_issue_code(actor: Actor, person: Person) -> None:
    """Until a signer has a second factor, a password code is the whole account."""
    require_administrator(actor)
    check_open(person)
    if isinstance(actor, System) or not person.is_guarded or factor_of(person):
        return
    if person.has_usable_password() or person.account_resets.exclude(done_at=None).exists():
        message = _(
            "This officer has no second factor yet, so a code would hand over the whole account. "
            "Use “Reset account” on their page: a second administrator must approve."
        )
        raise Forbidden("second_administrator_needed", or_from_server(message, person))


@ledger.writing()
def issue_password_code(*, actor: Actor, person: Person) -> str:
    """Gives a code to print. It replaces any earlier one."""
    check_may_issue_code(actor, Person.objects.get(pk=person.pk))
    return make_password_code(actor, person)


def make_password_code(actor: Actor, person: Person) -> str:
    """For services that hold the ledger's lock and have made their own checks."""
    code = codes.paper_code()
    record = PasswordCode(person=person, digest=_code_digest(code), expires_at=timezone.now() + CODE_LIFE)
    ledger.save(record, "password_code.issued", actor)
    code_issued.send(PasswordCode, code=record)
    return code


def use_password_code(*, username: str, code: str, password: str, address: str = "") -> Person:
    """Sets the password, and ends every sign-in and token. A second factor is still asked for."""
    with guess("password code", account=account_name(username), address=address):
        # Hashed first, so that the time taken does not show whether the account exists.
        person = _spend_code(username, code, make_password(password))
    # Those were guesses at a password that is gone.
    for name in filter(None, (person.employee_id, person.username)):
        forgive("sign-in", account=account_name(name))
    forgive("password", account=person.employee_id)
    return person


@ledger.writing()
def _spend_code(username: str, code: str, hashed_password: str) -> Person:
    wrong = Refusal("bad_code", _("The ID or the code is wrong, or the code is too old. Ask for a new one."))
    try:
        person = Person.objects.get_by_natural_key(username)
    except Person.DoesNotExist:
        raise wrong from None
    latest = person.password_codes.order_by("id").last()
    if not latest or latest.used_at or latest.expires_at <= timezone.now() or not person.is_active:
        raise wrong
    if not constant_time_compare(latest.digest, _code_digest(code)):
        raise wrong
    latest.used_at = timezone.now()
    ledger.save(latest, "password_code.used", person)
    person.password = hashed_password
    person.save(update_fields=["password"])
    end_access(actor=person, person=person)
    return person


def _code_digest(code: str) -> str:
    return codes.paper_digest("password code", code)


def account_name(typed: str) -> str:
    """Under which wrong tries are counted. It is not looked up, so an unknown name fares like any other."""
    return latin_digits(tidy(typed)).lower().upper()


def choose_language(*, person: Person, language: str) -> None:
    person.language = language
    Person.objects.filter(pk=person.pk).update(language=language)
