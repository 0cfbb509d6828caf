"""Setting up a second factor, and checking its codes."""

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.errors import Forbidden, Refusal
from core.staff import codes
from core.staff.backend import needs_second_factor
from core.staff.models import Actor, Person, SecondFactor
from core.staff.services.passwords import confirm_password
from core.staff.services.revoking import end_access
from core.staff.signals import second_factor_changed
from core.throttle.guessing import guess

RECOVERY_CODES = 10
_RECOVERY = "recovery code"


def factor_of(person: Person) -> SecondFactor | None:
    return SecondFactor.objects.filter(person=person.pk, ended_at=None).first()


def check_needed(person: Person) -> None:
    if not needs_second_factor(person):
        message = _("Only signers and administrators have a second factor, and the demo asks for none.")
        raise Refusal("second_factor_not_needed", message)


def set_up(
    *, actor: Person, present: str, seed: str, code: str, address: str, old_code: str = ""
) -> list[str]:
    """Gives the recovery codes, which cannot be read again.

    Replacing a factor takes a code of the old. The old phone may be lost, so every sign-in and token ends.
    """
    check_needed(actor)
    confirm_password(actor, present, address=address)
    step = codes.step_of(seed, code)
    if step is None:
        raise _wrong_code("code")
    if old := factor_of(actor):
        verify(person=actor, code=old_code, address=address, field="old_code")
    with ledger.writing():
        if factor_of(actor) != old:
            raise Refusal("already_set_up", _("A second factor has just been set up. Sign in with it."))
        if old:
            end_factor(actor=actor, person=actor)
            end_access(actor=actor, person=actor)
        factor = SecondFactor(person_id=actor.pk, seed=seed, last_step=step)
        recovery_codes = _fill_recovery_codes(factor)
        _record(factor, "second_factor.set_up", actor)
    return recovery_codes


def renew_recovery_codes(*, actor: Person, present: str, code: str, address: str) -> list[str]:
    confirm_password(actor, present, address=address)
    verify(person=actor, code=code, address=address)
    with ledger.writing():
        factor = _required_factor(actor)
        recovery_codes = _fill_recovery_codes(factor)
        _record(factor, "second_factor.recovery_codes_renewed", actor)
    return recovery_codes


def verify(*, person: Person, code: str, address: str, field: str = "code", recovery: bool = True) -> None:
    """Spends a code of the app, or a recovery code."""
    factor = _required_factor(person)
    with guess("second factor", account=person.employee_id, address=address):
        if not (_spend_app_code(factor, code) or (recovery and _spend_recovery_code(person, code))):
            raise _wrong_code(field)


def verify_for_signing(*, person: Person, code: str, address: str) -> None:
    """A token shows no second factor, so a signature through the API carries a current code."""
    if not needs_second_factor(person):
        return
    field = "authenticator_code"
    if not code:
        message = _("To sign, also give the current code from your authenticator app.")
        raise Forbidden("code_needed", message, field=field)
    verify(person=person, code=code, address=address, field=field, recovery=False)


def end_factor(*, actor: Actor, person: Person) -> None:
    if factor := factor_of(person):
        factor.ended_at, factor.seed, factor.recovery_digests = timezone.now(), "", []
        ledger.save(factor, "second_factor.ended", actor)


def _required_factor(person: Person) -> SecondFactor:
    if factor := factor_of(person):
        return factor
    raise Forbidden("second_factor_needed", _("Sign in on the website and set up your second factor first."))


def _spend_app_code(factor: SecondFactor, code: str) -> bool:
    step = codes.step_of(factor.seed, code)
    if step is None:
        return False
    # Under the lock, so that neither a twin request nor a save of the whole row lets it in twice.
    with ledger.writing():
        unspent = SecondFactor.objects.filter(pk=factor.pk, ended_at=None, last_step__lt=step)
        return bool(unspent.update(last_step=step))


@ledger.writing()
def _spend_recovery_code(person: Person, code: str) -> bool:
    factor, digest = _required_factor(person), codes.paper_digest(_RECOVERY, code)
    if digest not in factor.recovery_digests:
        return False
    factor.recovery_digests.remove(digest)
    _record(factor, "second_factor.recovery_code_used", person)
    return True


def _fill_recovery_codes(factor: SecondFactor) -> list[str]:
    fresh = [codes.paper_code() for _number in range(RECOVERY_CODES)]
    factor.recovery_digests = [codes.paper_digest(_RECOVERY, code) for code in fresh]
    return fresh


def _record(factor: SecondFactor, action: str, actor: Person) -> None:
    ledger.save(factor, action, actor)
    second_factor_changed.send(SecondFactor, factor=factor, action=action)


def _wrong_code(field: str) -> Forbidden:
    message = _(
        "That code is wrong or already used. Wait for the app's next code, and check the phone's time."
    )
    return Forbidden("wrong_code", message, field=field)
