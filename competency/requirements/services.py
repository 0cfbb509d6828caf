from collections.abc import Collection
from datetime import date
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.requirements import notices, permissions
from competency.requirements.models import ModeChange, ModeWithdrawal
from competency.requirements.modes import Change
from competency.requirements.queries import applied_in, stopped_by
from competency.requirements.registry import requirements, with_modes
from competency.requirements.rules import Gap, Mode, Noticed
from competency.requirements.signals import mode_changed, mode_drafted
from core.asking import gather
from core.audit import ledger
from core.audit.ledger import System
from core.dates import show_day, start_of, today
from core.errors import Refusal
from core.notices.kinds import Kind
from core.staff.models import Actor, Meaning, Person, Place
from core.staff.roles import PlaceKind
from core.staff.signing import Fact, Signer, Statement, sign


def note_gaps(actor: Actor, noticed: Collection[Noticed]) -> None:
    """Tells each requirement of its own gaps. The caller holds the ledger's lock."""
    for requirement in requirements():
        if own := [each for each in noticed if each.gap.reason in requirement.reasons]:
            requirement.note(actor, own)


def preview(
    *, unit: Place, kind: str, mode: str, from_day: date
) -> tuple[list[tuple[Person, Gap]], list[str]]:
    """The staff whom a change would stop, and what else it would do. Nothing is written."""
    _check_change(unit, kind, mode, from_day)
    change = Change(unit.pk, kind, Mode(mode), start_of(from_day), timezone.now())
    [applied] = (each for each in applied_in([unit], from_day) if each.requirement.code == kind)
    if applied.mode == mode:
        message = _("This is already set to “%(mode)s” for that day.") % {"mode": Mode(mode).label}
        raise Refusal("unchanged", message, field="mode")
    later = _("The change to “%(mode)s” from %(day)s still follows. Withdraw it if it should not.")
    effects = [
        *gather(mode_drafted, ModeChange, unit=unit, change=change),
        *(
            later % {"mode": each.get_mode_display(), "day": show_day(each.from_day)}
            for each in applied.coming
        ),
    ]
    return stopped_by(unit, change), effects


def _check_change(unit: Place, kind: str, mode: str, from_day: date) -> None:
    if kind not in with_modes():
        message = _("Only these have a mode: %(kinds)s.") % {"kinds": ", ".join(with_modes())}
        raise Refusal("unknown_requirement", message, field="kind")
    if mode not in Mode:
        raise Refusal("unknown_mode", _("Choose off, warn or stop."), field="mode")
    if unit.kind != PlaceKind.UNIT:
        raise Refusal("not_a_unit", _("%(place)s is not a unit.") % {"place": unit}, field="unit")
    if from_day < today():
        raise Refusal(
            "past_day", _("Give today or a later day. The past is never judged anew."), field="from_day"
        )


def draft_mode(*, actor: Person, unit: Place, kind: str, mode: str, from_day: date) -> Statement:
    authority = permissions.check_set_mode(actor, unit)
    stopped, effects = preview(unit=unit, kind=kind, mode=mode, from_day=from_day)
    rows = [
        [
            Fact("name", _("Name"), person.name),
            Fact("employee_id", _("Employee ID"), person.employee_id),
            Fact("station", _("Station"), person.place.code if person.place else ""),
            Fact("reason", _("Reason"), gap.reason),
        ]
        for person, gap in stopped
    ]
    facts = [
        *_facts(unit, kind, mode, from_day),
        Fact("stopped_count", _("Staff whom this stops"), len(rows)),
        Fact("stopped", _("Not cleared from that day"), rows or None),
    ]
    return Statement(Meaning.SET_MODE, authority, facts, effects)


def _facts(unit: Place, kind: str, mode: str, from_day: date) -> list[Fact]:
    return [
        Fact("unit", _("Unit"), unit.name, str(unit)),
        Fact("requirement", _("Requirement"), kind, with_modes()[kind].label),
        Fact("mode", _("Mode"), Mode(mode)),
        Fact("from_day", _("From"), from_day),
    ]


@ledger.writing()
def set_mode(*, signer: Signer | System, unit: Place, kind: str, mode: str, from_day: date) -> ModeChange:
    """The command line signs nothing."""
    terms: dict[str, Any] = {"unit": unit, "kind": kind, "mode": mode, "from_day": from_day}
    change = ModeChange(**terms)
    if isinstance(signer, Signer):
        change.signature = sign(signer, draft_mode(actor=signer.person, **terms))
    else:
        preview(**terms)
    actor = signer.person if isinstance(signer, Signer) else signer
    ledger.save(change, "mode.set", actor)
    _make_known(notices.MODE_SET, change, actor)
    return change


def draft_withdrawal(*, actor: Person, change: ModeChange, reason: str) -> Statement:
    change = ModeChange.objects.select_related("unit").get(pk=change.pk)
    authority = permissions.check_withdraw(actor, change)
    if not reason.strip():
        raise Refusal("reason_needed", _("Give the reason."), field="reason")
    facts = [
        *_facts(change.unit, change.kind, change.mode, change.from_day),
        Fact("reason", _("Reason"), reason),
    ]
    own = ModeChange.objects.standing().filter(
        unit=change.unit, kind=change.kind, from_day__lte=change.from_day
    )
    before = own.exclude(pk=change.pk).last()
    instead = Change(
        change.unit_id,
        change.kind,
        Mode(before.mode if before else Mode.WARN),
        change.starts_at,
        timezone.now(),
    )
    return Statement(
        Meaning.WITHDRAW_MODE,
        authority,
        facts,
        gather(mode_drafted, ModeChange, unit=change.unit, change=instead),
    )


@ledger.writing()
def withdraw_mode(*, signer: Signer, change: ModeChange, reason: str) -> ModeWithdrawal:
    signature = sign(signer, draft_withdrawal(actor=signer.person, change=change, reason=reason))
    withdrawal = ModeWithdrawal(change_id=change.pk, reason=reason, signature=signature)
    ledger.save(withdrawal, "mode.withdrawn", signer.person)
    _make_known(notices.MODE_WITHDRAWN, change, signer.person)
    return withdrawal


def _make_known(kind: Kind, change: ModeChange, actor: Actor) -> None:
    mode_changed.send(ModeChange, unit=change.unit, actor=actor)
    notices.tell_unit(kind, change, actor)
