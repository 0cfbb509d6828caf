"""Every change to a case. Each goes through `_apply`, and so through the table in `rules`."""

from collections.abc import Collection
from datetime import date, datetime

from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.certificates import clock, practicals
from competency.certificates.facts import check_reason
from competency.certificates.models import Certificate, Endorsement, Extension
from competency.certificates.rules.limits import window_opens
from competency.certificates.services.extending import check_extendable, endorse_extension
from competency.extensions import notices, permissions
from competency.extensions.models import Case, Step
from competency.extensions.rules import FINDINGS, Action, Closure, State
from competency.extensions.statements import Move, draft_step
from core.audit import ledger
from core.dates import day_of
from core.errors import Refusal
from core.staff.authority import refusal_of
from core.staff.models import Actor, Person, Policy
from core.staff.signing import Signer, sign


@ledger.writing()
def open_case(*, actor: Person, certificate: Certificate, circumstances: str) -> Case:
    certificate = Certificate.objects.get(pk=certificate.pk)
    permissions.check_open(actor, certificate)
    clock.check_follows(certificate)
    if not circumstances.strip():
        message = _("State why no refresher course could be booked (SR 93(1)/1(b)).")
        raise Refusal("circumstances_needed", message, field="circumstances")
    now = timezone.now()
    case = Case(
        certificate=certificate,
        person=certificate.person,
        route=certificate.cadre,
        circumstances=circumstances.strip(),
        examine_from=_examine_from(certificate),
        opened_by=actor,
        opened_at=now,
        waiting_since=now,
    )
    ledger.save(case, "case.opened", actor)
    notices.tell_opened(case)
    return case


def _examine_from(certificate: Certificate) -> date:
    """An examination held before an earlier case was judged cannot serve again."""
    days = [
        certificate.issued_on,
        window_opens(certificate.extended_last_day, Policy.current().case_window_days),
    ]
    cases = Case.objects.filter(certificate__in=certificate.lineage)
    judged = cases.filter(state__in=[State.FAILED, State.REFUSED, State.GRANTED])
    sent_back = Step.objects.filter(case__in=cases, action=Action.SEND_BACK)
    moments = [judged.aggregate(at=Max("closed_at"))["at"], sent_back.aggregate(last=Max("at"))["last"]]
    return max(days + [day_of(moment) for moment in moments if moment])


@ledger.writing()
def sign_step(*, signer: Signer, case: Case, move: Move) -> Case:
    """An examiner's finding or the countersigner's decision. Gives the case as it then stands."""
    signature = sign(signer, draft_step(actor=signer.person, case=case, move=move))
    step = Step(action=move.action, actor=signer.person, role=signature.role, remark=move.remark)
    step.signature, step.at = signature, signature.signed_at
    if move.action in FINDINGS:
        step.examined_on, step.exam = move.examined_on, move.exam
        if move.assessment:
            practicals.keeper().attach([move.assessment], signature)
    elif move.action == Action.GRANT:
        step.last_day = move.last_day
    return _apply(_afresh(case), move.action, signer.person, step)


@ledger.writing()
def withdraw(*, actor: Person, case: Case, reason: str) -> Case:
    case = _afresh(case)
    authority = permissions.check_take(actor, case, Action.WITHDRAW)
    clock.check_after(case.last_moved_at)
    check_reason(reason)
    step = Step(action=Action.WITHDRAW, actor=actor, role=authority.role, at=timezone.now(), remark=reason)
    return _apply(case, Action.WITHDRAW, actor, step)


@ledger.writing()
def follow_register(*, person_ids: Collection[int], actor: Actor) -> None:
    """Closes these people's cases where nothing is left to extend, and tells any officers new to the rest."""
    for case in Case.objects.open().filter(person__in=person_ids).for_listing():
        refusal = refusal_of(check_extendable, case.certificate)
        if refusal is None:
            notices.tell_turn(case)
        elif refusal.code in Closure.values:
            case.closed_because = refusal.code
            _apply(case, Action.CLOSE, actor)


def _afresh(case: Case) -> Case:
    return Case.objects.for_listing().get(pk=case.pk)


def _apply(case: Case, action: Action, actor: Actor, step: Step | None = None) -> Case:
    """Takes a case read under the lock, and its step unsaved. The register closes a case with no step."""
    state = case.position.after(action, step.role if step else None)
    assert state is not None, "permissions allow only what is in the table"
    if step:
        step.case, step.round = case, case.round
        ledger.save(step, "case.step_taken", actor)
    _move_to(case, state, step.at if step else timezone.now())
    if step and state == State.GRANTED:
        # Saved as ended first, or the change of cover would find the case still open and close it.
        case.save()
        case.extension = _extend(case, step)
    ledger.save(case, f"case.{action}", actor)
    case = _afresh(case)
    notices.tell_moved(case, actor)
    return case


def _move_to(case: Case, state: State, now: datetime) -> None:
    if state == case.state:
        return
    case.state = state
    if not case.is_open:
        case.closed_at = now
        return
    case.waiting_since = now
    if state == State.EXAMINING:
        case.round += 1
        case.examine_from = day_of(now)


def _extend(case: Case, grant: Step) -> Extension:
    assert grant.signature is not None
    assert grant.last_day is not None
    copied = ("signature", "examined_on", "remark", "exam")
    return endorse_extension(
        certificate=case.certificate,
        last_day=grant.last_day,
        countersignature=grant.signature,
        endorsements=[
            Endorsement(**{name: getattr(step, name) for name in copied}) for step in case.endorsements
        ],
    )
