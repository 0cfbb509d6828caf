"""Resetting the account of a signer or an administrator, which no administrator can do alone."""

from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.audit.ledger import System
from core.audit.models import Entry
from core.errors import Forbidden, Refusal
from core.staff.authority import require
from core.staff.models import AccountReset, Actor, Appointment, Person
from core.staff.roles import Role
from core.staff.services.accounts import check_open, make_password_code, or_from_server
from core.staff.services.revoking import end_access
from core.staff.services.second_factors import end_factor
from core.staff.signals import reset_asked, reset_done
from core.text import tidy

SETTLING_IN = timedelta(days=7)


def check_may_take_part(actor: Person, person: Person) -> None:
    held = require(actor, Role.ADMIN, over=None)
    if actor == person:
        message = _("Other administrators must reset your own account.")
        raise Forbidden("own_account", or_from_server(message, person))
    if not person.is_guarded:
        message = _("This person has never been a signer or an administrator. Give them a password code.")
        raise Refusal("no_reset_needed", message)
    check_open(person)
    # Otherwise an administrator could appoint a second one for the purpose.
    made = Entry.objects.filter(
        subject=Appointment._meta.label_lower, subject_id=held.pk, action="appointment.made"
    )
    if made.filter(actor_id__isnull=False, at__gt=timezone.now() - SETTLING_IN).exists():
        message = _("A new administrator takes no part in a reset for %(days)s days. Ask another.")
        raise Forbidden("new_administrator", or_from_server(message % {"days": SETTLING_IN.days}, person))


def check_may_approve(actor: Person, reset: AccountReset) -> None:
    check_may_take_part(actor, reset.person)
    if reset.asked_by_id == actor.pk:
        message = _("You asked for this reset, so another administrator must approve it.")
        raise Forbidden("second_administrator_needed", or_from_server(message, reset.person))


@ledger.writing()
def ask(*, actor: Person, person: Person, reason: str) -> AccountReset:
    person = Person.objects.get(pk=person.pk)
    check_may_take_part(actor, person)
    if AccountReset.objects.waiting().filter(person=person).exists():
        message = _("A reset of this account is already waiting for approval.")
        raise Refusal("already_asked", or_from_server(message, person))
    reset = AccountReset(person=person, asked_by=actor, reason=_clean_reason(reason))
    ledger.save(reset, "account_reset.asked", actor)
    reset_asked.send(AccountReset, reset=reset)
    return reset


@ledger.writing()
def approve(*, actor: Person, reset: AccountReset) -> str:
    """Gives the password code with which the owner starts again."""
    reset = _still_waiting(reset)
    check_may_approve(actor, reset)
    reset.decided_by = actor
    return _carry_out(actor, reset)


@ledger.writing()
def decline(*, actor: Person, reset: AccountReset) -> AccountReset:
    require(actor, Role.ADMIN, over=None)
    reset = _still_waiting(reset)
    reset.decided_by, reset.declined_at = actor, timezone.now()
    return ledger.save(reset, "account_reset.declined", actor)


@ledger.writing()
def reset_from_server(*, person: Person, reason: str) -> str:
    person = Person.objects.get(pk=person.pk)
    check_open(person)
    # A request left waiting would let one administrator reset the account again.
    for overtaken in AccountReset.objects.waiting().filter(person=person):
        overtaken.declined_at = timezone.now()
        ledger.save(overtaken, "account_reset.declined", System.COMMAND_LINE)
    return _carry_out(System.COMMAND_LINE, AccountReset(person=person, reason=_clean_reason(reason)))


def _carry_out(actor: Actor, reset: AccountReset) -> str:
    """The password goes too: one administrator may have set it, and could then enrol their own phone."""
    person = reset.person
    reset.done_at = timezone.now()
    ledger.save(reset, "account_reset.done", actor)
    person.set_unusable_password()
    person.save(update_fields=["password"])
    end_factor(actor=actor, person=person)
    end_access(actor=actor, person=person)
    reset_done.send(AccountReset, reset=reset)
    return make_password_code(actor, person)


def _still_waiting(reset: AccountReset) -> AccountReset:
    if waiting := AccountReset.objects.waiting().filter(pk=reset.pk).first():
        return waiting
    raise Refusal("not_waiting", _("This request has been decided, or is too old. Ask again if need be."))


def _clean_reason(text: str) -> str:
    reason = tidy(text)
    if not 0 < len(reason) <= 200:
        raise Refusal("bad_reason", _("Give a reason of at most 200 letters."), field="reason")
    return reason
