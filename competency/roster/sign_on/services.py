"""Starting and ending a duty."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.requirements.rules import Noticed
from competency.requirements.services import note_gaps
from competency.roster import gate
from competency.roster.breaches.services import end_breaches, note
from competency.roster.models import Duty, Handover, RefusedDuty, Route, SignOn
from competency.roster.rules import CHECK_FAILED, State
from competency.roster.sign_on import permissions
from competency.roster.sign_on.arrival import check_nothing_owed
from competency.roster.sign_on.notices import tell_of_refusal
from competency.roster.stops.services import recheck
from core.audit import ledger
from core.dates import show_moment
from core.errors import Refusal
from core.staff.models import Person

# A refusal repeated within this time is the same tap.
_SAME_TAP = timedelta(minutes=1)


def sign_on(*, actor: Person, duty: Duty, route: Route = Route.SERVER) -> SignOn:
    """Asking again gives the same sign-on, but only while the gate would still allow it."""
    with ledger.writing(urgent=True):
        duty = Duty.objects.select_related("person", "station__parent__parent").get(pk=duty.pk)
        if hasattr(duty, "sign_on"):
            permissions.check_act_for(actor, duty)
            return _still_allowed(actor, duty)
        now = timezone.now()
        permissions.check_sign_on(actor, duty)
        [verdict] = verdicts_now([duty], actor)
        if verdict.allowed:
            return _start(actor, duty, now)
        _keep_refusal(actor, duty, verdict, route, now)
    # Raised once the transaction has ended, so that the record of the refusal outlives it.
    step = _("Try again.") if verdict.failed else _("This duty must not be worked. The TI has been told.")
    raise Refusal(verdict.reason or CHECK_FAILED, f"{_('Sign-on refused.')} {verdict.why} {step}")


def verdicts_now(duties: Sequence[Duty], told: Person) -> list[gate.Verdict]:
    """For what is left of each duty, or for this moment where it is worked past its end."""
    now = timezone.now()
    asked = [
        gate.Asked(
            duty.person.employee_id,
            duty.post,
            now,
            max(duty.ends_at, now + timedelta.resolution),
            duty.station_id,
        )
        for duty in duties
    ]
    return gate.check_all(asked, told=told)


def _still_allowed(actor: Person, duty: Duty) -> SignOn:
    [verdict] = verdicts_now([duty], actor)
    if verdict.reason is None:
        return duty.sign_on
    message = _("%(person)s signed on at %(moment)s, but is no longer cleared for this duty. %(why)s")
    facts = {"person": duty.person, "moment": show_moment(duty.sign_on.at), "why": verdict.why}
    raise Refusal(verdict.reason, message % facts)


def _start(actor: Person, duty: Duty, now: datetime) -> SignOn:
    if duty.state == State.BLOCKED:
        message = _(
            "This person is cleared again, but this duty stays stopped. Ask the station in-charge for"
            " a new duty."
        )
        raise Refusal("duty_blocked", message)
    check_nothing_owed(duty)
    record = SignOn(duty=duty, person=duty.person, station=duty.station, at=now, entered_by=actor)
    return ledger.save(record, "duty.signed_on", actor)


def _keep_refusal(actor: Person, duty: Duty, verdict: gate.Verdict, route: Route, now: datetime) -> None:
    reason = verdict.stored_reason
    if duty.refused_sign_ons.filter(asked_by=actor, reason=reason, refused_at__gt=now - _SAME_TAP).exists():
        return
    refused = RefusedDuty(duty=duty, person=duty.person, station=duty.station, post=duty.post, reason=reason)
    refused.starts_at, refused.ends_at, refused.refused_at = now, duty.ends_at, now
    refused.asked_by, refused.route = actor, route
    ledger.save(refused, "duty.sign_on_refused", actor)
    tell_of_refusal(refused, duty)
    if verdict.gap:
        note_gaps(actor, [Noticed(duty.person_id, duty.cadre, verdict.gap)])
        # With the jobs stopped, the duty is not yet marked as blocked.
        recheck([duty.person_id], actor)


@ledger.writing(urgent=True)
def hand_over(
    *, actor: Person, sign_on: SignOn, at: datetime | None = None, from_paper: bool = False
) -> Handover:
    """Ends the duty now, or `at` the real time of a forgotten handover. A second tap changes nothing."""
    sign_on = SignOn.objects.select_related("duty__station", "person", "station").get(pk=sign_on.pk)
    if sign_on.voiding:
        permissions.check_act_for(actor, sign_on.duty)
        raise Refusal("voided", _("This sign-on has been voided."))
    if done := Handover.objects.filter(stands_for=sign_on).first():
        return _repeated(actor, done, at)
    if at is None:
        permissions.check_hand_over(actor, sign_on)
    else:
        permissions.check_enter_afterwards(actor, sign_on)
        check_handover_time(sign_on.at, at)
    # First, so that the record is the same whether or not the jobs were running.
    now = note(SignOn.objects.filter(pk=sign_on.pk), leaving=True)
    handover = Handover(
        sign_on=sign_on, at=at or now, entered_at=now, entered_by=actor, from_paper=from_paper
    )
    ledger.save(handover, "duty.handed_over_on_paper" if from_paper else "duty.handed_over", actor)
    end_breaches(handover)
    return handover


def _repeated(actor: Person, done: Handover, at: datetime | None) -> Handover:
    if actor.pk != done.entered_by_id:
        permissions.check_act_for(actor, done.sign_on.duty)
    if at not in (None, done.at):
        message = _("This duty was already handed over at %(moment)s.") % {"moment": show_moment(done.at)}
        raise Refusal("handed_over", message)
    return done


def check_handover_time(signed_on_at: datetime, at: datetime, field: str = "at") -> None:
    if at < signed_on_at:
        message = _("The handover must come after the sign-on at %(moment)s.")
        raise Refusal("before_sign_on", message % {"moment": show_moment(signed_on_at)}, field=field)
    check_past(at, field)


def check_past(at: datetime, field: str) -> None:
    if at > timezone.now():
        raise Refusal("in_future", _("That time has not come yet. Give the real time."), field=field)
