"""Taking back a wrong sign-on or handover, and what depends on it."""

from collections.abc import Iterator
from datetime import datetime

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.assurances.attendance import Attendance
from competency.requirements.service_record import service_record_of
from competency.roster.breaches.services import judge_afresh, undo_breaches
from competency.roster.models import Handover, SignOn, SignOnVoiding
from competency.roster.sign_on import paper, permissions
from competency.roster.sign_on.notices import tell_of_voiding
from competency.roster.sign_on.services import check_handover_time
from core.audit import ledger
from core.dates import day_of, show_day, show_moment
from core.errors import Refusal
from core.staff.models import Person


@ledger.writing(urgent=True)
def void_sign_on(*, actor: Person, sign_on: SignOn, reason: str) -> SignOnVoiding:
    """Its handover falls with it, and the duty can be signed on to again. A second tap changes nothing."""
    sign_on = _checked(actor, sign_on.pk, reason)
    if sign_on.voiding:
        return sign_on.voiding
    had_breach = undo_breaches(sign_on, actor)
    voiding = SignOnVoiding(sign_on=sign_on, reason=reason.strip(), entered_by=actor)
    ledger.save(voiding, "duty.sign_on_voided", actor)
    tell_of_voiding(voiding, alters_breach=had_breach)
    return voiding


@ledger.writing(urgent=True)
def void_handover(
    *, actor: Person, handover: Handover, reason: str, at: datetime | None = None
) -> SignOnVoiding:
    """The person is on duty again, unless the real time is given as `at`. A second tap changes nothing."""
    sign_on = _checked(actor, handover.sign_on_id, reason)
    if sign_on.voiding:
        raise Refusal("voided", _("This sign-on has been voided."))
    if done := SignOnVoiding.objects.filter(handover=handover).first():
        if at and not Handover.objects.filter(stands_for=sign_on, at=at).exists():
            raise Refusal("voided", _("This handover has already been voided."))
        return done
    check_new_end(sign_on, at)
    voiding = SignOnVoiding(sign_on=sign_on, handover=handover, reason=reason.strip(), entered_by=actor)
    ledger.save(voiding, "duty.handover_voided", actor)
    if at:
        right = Handover(sign_on=sign_on, at=at, entered_at=timezone.now(), entered_by=actor)
        ledger.save(right, "duty.handed_over", actor)
    tell_of_voiding(voiding, alters_breach=judge_afresh(sign_on, actor, until=at))
    return voiding


def _checked(actor: Person, pk: int, reason: str) -> SignOn:
    sign_on = SignOn.objects.select_related("duty__person", "person", "station__parent__parent").get(pk=pk)
    permissions.check_correct(actor, sign_on.duty)
    if not reason.strip():
        raise Refusal("reason_needed", _("Give the reason."), field="reason")
    return sign_on


def check_new_end(sign_on: SignOn, at: datetime | None) -> None:
    if at:
        check_handover_time(sign_on.at, at)
        paper.check_belongs_to_end(sign_on.duty, at, "at")
    elif SignOn.objects.not_voided().filter(person=sign_on.person_id, at__gt=sign_on.at).exists():
        message = _("%(person)s has signed on to another duty since. Give the real time of this handover.")
        raise Refusal("time_needed", message % {"person": sign_on.person}, field="at")
    paper.check_no_overlap(paper.Line(sign_on.duty, sign_on.at, at))


def effects_of_voiding_sign_on(sign_on: SignOn) -> Iterator[str]:
    if sign_on.is_open:
        yield _("%(person)s will no longer be shown as on duty.") % {"person": sign_on.person}
    else:
        yield _("The handover at %(moment)s falls with it.") % {"moment": show_moment(sign_on.handover.at)}
    until = None if sign_on.is_open else sign_on.handover.at
    noted = any(breach.ends_at != breach.starts_at for breach in sign_on.breaches.all())
    if noted or paper.breaches_in(service_record_of(sign_on.person_id), sign_on.duty, sign_on.at, until):
        yield _("Its breach stays listed, but no longer counts. The TI and the safety officer are told.")
    yield _(
        "%(day)s no longer counts as worked here. After %(days)s days away, the assurance is signed afresh."
    ) % {"day": show_day(day_of(sign_on.duty.starts_at)), "days": Attendance(()).most_days_away}
    yield _("An inquiry will show both the entry and this void.")
    yield _("The right sign-on can be entered afterwards.")


def effects_of_voiding_handover(handover: Handover, at: datetime | None) -> Iterator[str]:
    sign_on = handover.sign_on
    if at:
        yield _("The duty will end at %(moment)s instead.") % {"moment": show_moment(at)}
    else:
        yield _("%(person)s will be on duty again, until the right handover is entered.") % {
            "person": sign_on.person
        }
    yield from paper.breaches_in(service_record_of(sign_on.person_id), sign_on.duty, sign_on.at, at)
    if at and sign_on.breaches.filter(ends_at__gt=at).exists():
        yield _("This shortens a breach. The TI and the safety officer are told.")
    yield _("The day still counts as worked, for the assurance.")
    yield _("An inquiry will show both the entry and this void.")
