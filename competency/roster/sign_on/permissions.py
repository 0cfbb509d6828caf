"""Who may start and end a duty, and when. The gate is asked besides, at the moment of signing on."""

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.roster.models import Duty, SignOn
from competency.roster.rules import Kind, State
from competency.roster.sign_on.rules import EARLY, follows
from competency.roster.stations.permissions import check_keeper
from core.dates import show_moment
from core.errors import Forbidden, Refusal
from core.staff.models import Person


def check_act_for(actor: Person, duty: Duty) -> None:
    if actor.pk != duty.person_id:
        check_keeper(actor, duty.station)


def check_sign_on(actor: Person, duty: Duty) -> None:
    check_act_for(actor, duty)
    if duty.kind != Kind.OPERATING:
        raise Refusal("not_operating", _("Only a train operational duty needs a sign-on."))
    if duty.state in (State.CANCELLED, State.RELIEVED):
        raise Refusal(
            "duty_closed", _("This duty was cancelled or given to a reliever. Ask the station in-charge.")
        )
    if duty.has_ended:
        raise Refusal("duty_ended", _("This duty is over, so it is too late to sign on."))
    if timezone.now() < duty.starts_at - EARLY:
        message = _("Sign-on opens at %(moment)s.") % {"moment": show_moment(duty.starts_at - EARLY)}
        raise Refusal("too_early", message)
    if other := SignOn.objects.on_duty().filter(person=duty.person_id).first():
        message = _("%(person)s is still signed on to %(duty)s. Hand that duty over first.")
        raise Refusal("still_on_duty", message % {"person": duty.person, "duty": other.duty})


def relieved_by(incoming: SignOn) -> list[SignOn]:
    """Those still on duty whose post the incoming person has come to take."""
    duty, now = incoming.duty, timezone.now()
    others = SignOn.objects.on_duty().filter(station=duty.station_id, duty__cadre=duty.cadre)
    return [
        other
        for other in others.exclude(pk=incoming.pk).select_related("duty", "person")
        if other.duty_id == duty.relieves_id or follows(duty, other.duty, now)
    ]


def check_hand_over(actor: Person, sign_on: SignOn) -> None:
    """The person, their keeper or TI, or the relief who has signed on."""
    own = SignOn.objects.on_duty().filter(person=actor).select_related("duty").first()
    if not (own and sign_on in relieved_by(own)):
        check_act_for(actor, sign_on.duty)


def check_enter_afterwards(actor: Person, sign_on: SignOn) -> None:
    """An earlier time can shorten a breach, so nobody gives one for themselves."""
    check_keeper(actor, sign_on.station)
    if actor.pk == sign_on.person_id:
        raise Forbidden("own_handover", _("Ask your Traffic Inspector to enter your own forgotten handover."))


def check_correct(actor: Person, duty: Duty) -> None:
    """Paper and voids can hide a breach or an absence, so nobody enters their own."""
    check_keeper(actor, duty.station)
    if actor.pk == duty.person_id:
        raise Forbidden("own_duty", _("This is your own duty. Ask your Traffic Inspector to enter it."))
