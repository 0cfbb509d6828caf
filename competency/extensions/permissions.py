"""Who may do what in a case. Each check gives the appointment that allows it, or says why not."""

from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.certificates.permissions import check_not_own
from competency.certificates.rules.limits import window_opens
from competency.certificates.services.extending import check_extendable
from competency.extensions.models import Case
from competency.extensions.rules import Action, roles_for
from core.dates import show_day, today
from core.errors import Forbidden, Refusal
from core.staff.authority import appointment_of, require
from core.staff.models import Appointment, Person, Policy
from core.staff.roles import Role


def check_open(actor: Person, certificate: Certificate) -> Appointment:
    authority = require(actor, Role.TI, over=certificate.person.place)
    check_not_own(actor, certificate.person)
    check_extendable(certificate)
    if Case.objects.open().filter(certificate=certificate).exists():
        raise Refusal("case_open", _("A case is already open for this certificate."))
    opens = window_opens(certificate.extended_last_day, Policy.current().case_window_days)
    if today() < opens:
        message = _("Not yet due (SR 93(1)/1(b)). A case can open from %(day)s. Book the refresher course.")
        raise Refusal("not_due", message % {"day": show_day(opens)})
    return authority


def check_take(actor: Person, case: Case, action: Action, role: str = "") -> Appointment:
    """`role` is for someone who is both TI and S&T supervisor, and must sign as one of them."""
    # The place is the holder's present one, so unsigned steps follow a transfer.
    place, position = case.person.place, case.position
    roles = roles_for(action, position.route)
    roles = tuple(each for each in roles if each == role) or roles
    require(actor, *roles, over=place)
    check_not_own(actor, case.person)
    in_turn = [each for each in roles if position.after(action, each)]
    # Someone who holds both roles keeps the one in which they signed before the case was sent back.
    in_turn.sort(key=lambda each: not case.is_free_to_sign(actor, each))
    authority = appointment_of(actor, *in_turn, over=place)
    if authority is None:
        raise _out_of_turn(actor, case)
    if role and authority.role != role:
        raise Forbidden("no_authority", _("That role has no part in this step."), field="role")
    if action != Action.WITHDRAW:
        _check_free_to_sign(actor, case, authority.role)
        check_extendable(case.certificate)
    return authority


def examiner_roles(actor: Person, case: Case) -> list[Role]:
    """Those in which this person could endorse now."""
    position = case.position
    return [
        role
        for role in position.route.examiners
        if position.after(Action.ENDORSE, role)
        and case.is_free_to_sign(actor, role)
        and appointment_of(actor, role, over=case.person.place)
    ]


def _out_of_turn(actor: Person, case: Case) -> Refusal:
    if not case.is_open:
        return Refusal("case_ended", _("This case has ended: %(state)s.") % {"state": case.status.label})
    roles = ", ".join(str(role.label) for role in case.position.awaited)
    # The Back button sends a form again, and its sender must not think that the signature was lost.
    if any(step and step.actor_id == actor.pk for step in (*case.endorsements, case.sending_back)):
        message = _("You have already signed. This case is waiting for: %(roles)s.")
    else:
        message = _("It is not your turn. This case is waiting for: %(roles)s.")
    return Refusal("out_of_turn", message % {"roles": roles})


def _check_free_to_sign(actor: Person, case: Case, role: str) -> None:
    if not case.is_free_to_sign(actor, role):
        message = _("You have signed this case in another role. A different officer must sign this step.")
        raise Forbidden("same_signer", message)
