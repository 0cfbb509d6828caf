"""Sign-ons and handovers from the paper register. The gate is not asked: they have already happened."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from competency.requirements.rules import FOR_EVER, Mode, Weight, Work
from competency.requirements.service_record import ServiceRecord, service_records
from competency.roster.breaches.services import judge_afresh
from competency.roster.models import Duty, Handover, SignOn
from competency.roster.rules import Kind, State
from competency.roster.sign_on import permissions, services
from competency.roster.sign_on.notices import tell_of_paper
from competency.roster.sign_on.rules import EARLIEST, LATEST, RECENT, USUAL
from core.audit import ledger
from core.dates import show_moment
from core.errors import Refusal
from core.staff.models import Person

MOST_LINES = 200


@dataclass(frozen=True)
class Line:
    """One line of the register. Someone who had signed on before the outage needs only the handover."""

    duty: Duty
    signed_on_at: datetime | None = None
    handed_over_at: datetime | None = None


@dataclass(frozen=True)
class Reviewed:
    line: Line
    # What may be a slip of the pen, and what the entry will bring about.
    doubts: list[str]
    breaches: list[str]
    warnings: list[str]


def field_of(duty: Duty, name: str) -> str:
    return f"{name}_{duty.pk}"


def review(*, actor: Person, lines: Sequence[Line]) -> list[Reviewed]:
    """What is new in these lines, or a refusal. Nothing is written."""
    if not 0 < len(lines) <= MOST_LINES:
        raise Refusal("no_lines", _("Give the times of 1 to %(most)s duties.") % {"most": MOST_LINES})
    if max(Counter(line.duty.pk for line in lines).values()) > 1:
        raise Refusal("duty_twice", _("Give each duty only once."))
    related = Duty.objects.select_related("person", "station__parent__parent", "sign_on__handover")
    duties = related.in_bulk(line.duty.pk for line in lines)
    checked = [_new_part(actor, replace(line, duty=duties[line.duty.pk])) for line in lines]
    new = sorted((line for line in checked if line.signed_on_at or line.handed_over_at), key=_span)
    for line in new:
        check_no_overlap(line, new)
    records = service_records({line.duty.person_id for line in new}, {line.duty.station_id for line in new})
    return [_reviewed(line, records[line.duty.person_id]) for line in new]


@ledger.writing(urgent=True)
def enter(*, actor: Person, lines: Sequence[Line], confirm: bool = False) -> list[SignOn]:
    """All or nothing, and harmless to repeat. Unusual times need `confirm`."""
    reviewed = review(actor=actor, lines=lines)
    doubts = [f"{each.line.duty.person}: {doubt}" for each in reviewed for doubt in each.doubts]
    if doubts and not confirm:
        raise Refusal("unusual_time", " ".join(doubts), field="confirm")
    for each in reviewed:
        _write(actor, each.line)
    return list(SignOn.objects.filter(stands_for__in=[line.duty for line in lines]).order_by("at", "pk"))


def _write(actor: Person, line: Line) -> None:
    duty, now = line.duty, timezone.now()
    if line.signed_on_at is None:
        services.hand_over(actor=actor, sign_on=duty.sign_on, at=line.handed_over_at, from_paper=True)
    else:
        record = SignOn(duty=duty, person=duty.person, station=duty.station, at=line.signed_on_at)
        record.entered_at, record.entered_by = now, actor
        ledger.save(record, "duty.signed_on_paper", actor)
        if line.handed_over_at:
            handover = Handover(
                sign_on=record, at=line.handed_over_at, entered_at=now, entered_by=actor, from_paper=True
            )
            ledger.save(handover, "duty.handed_over_on_paper", actor)
        judge_afresh(record, actor, until=line.handed_over_at)
    tell_of_paper(duty, actor, now)


def _span(line: Line) -> tuple[datetime, datetime]:
    return line.signed_on_at or line.duty.sign_on.at, line.handed_over_at or FOR_EVER


def _new_part(actor: Person, line: Line) -> Line:
    duty, on, off = line.duty, line.signed_on_at, line.handed_over_at
    on_field, off_field = field_of(duty, "signed_on_at"), field_of(duty, "handed_over_at")
    permissions.check_correct(actor, duty)
    if duty.kind != Kind.OPERATING:
        raise Refusal("not_operating", _("Only a train operational duty needs a sign-on."), field=on_field)
    known = getattr(duty, "sign_on", None)
    if known:
        on, off = (
            _unless_known(on, known, on_field),
            _unless_known(off, getattr(known, "handover", None), off_field),
        )
    elif on is None:
        raise Refusal("no_sign_on", _("Give the time of the sign-on too."), field=on_field)
    new = Line(duty, on, off)
    if on:
        services.check_past(on, on_field)
        _check_belongs(duty, on, on_field, fits=duty.starts_at - EARLIEST <= on < duty.ends_at)
    if off:
        services.check_handover_time(_span(new)[0], off, off_field)
        check_belongs_to_end(duty, off, off_field)
    return new


def _unless_known(moment: datetime | None, known: SignOn | Handover | None, field: str) -> datetime | None:
    if moment and known and _minute(moment) != _minute(known.at):
        message = _("The record already says %(moment)s. If that is wrong, void it on the duty's page first.")
        raise Refusal("already_entered", message % {"moment": show_moment(known.at)}, field=field)
    return None if known else moment


def _minute(moment: datetime) -> datetime:
    """Paper has no seconds."""
    return moment.replace(second=0, microsecond=0)


def check_belongs_to_end(duty: Duty, moment: datetime, field: str) -> None:
    _check_belongs(duty, moment, field, fits=moment <= duty.ends_at + LATEST)


def _check_belongs(duty: Duty, moment: datetime, field: str, *, fits: bool) -> None:
    if not fits:
        message = _("%(moment)s does not belong to the duty of %(duty)s. Check the day and the time.")
        raise Refusal("outside_duty", message % {"moment": show_moment(moment), "duty": duty}, field=field)


def check_no_overlap(line: Line, entered_with: Sequence[Line] = ()) -> None:
    """Nobody is on two duties at once."""
    duty, (since, until) = line.duty, _span(line)
    theirs = SignOn.objects.not_voided().filter(
        Q(is_open=True) | Q(handover__at__gt=since), person=duty.person_id
    )
    spans = {
        each.duty: (each.at, FOR_EVER if each.is_open else each.handover.at)
        for each in theirs.select_related("duty", "handover")
    }
    spans |= {each.duty: _span(each) for each in entered_with if each.duty.person_id == duty.person_id}
    for other, (starts, ends) in spans.items():
        if other != duty and _minute(starts) < _minute(until) and _minute(since) < _minute(ends):
            message = _(
                "This overlaps the time that %(person)s was signed on to %(duty)s. Check both handovers."
            )
            field = field_of(duty, "handed_over_at" if since < starts else "signed_on_at")
            raise Refusal("overlap", message % {"person": duty.person, "duty": other}, field=field)


def _doubts(line: Line) -> Iterator[str]:
    duty = line.duty
    for moment, rostered in ((line.signed_on_at, duty.starts_at), (line.handed_over_at, duty.ends_at)):
        if moment and abs(moment - rostered) > USUAL:
            message = _("%(moment)s is far from the rostered %(rostered)s. Is it right?")
            yield message % {"moment": show_moment(moment), "rostered": show_moment(rostered)}
    if duty.ends_at < timezone.now() - RECENT:
        yield _("This duty ended over %(days)s days ago. Is the day right?") % {"days": RECENT.days}
    if duty.has_ended and not line.handed_over_at:
        yield _("With no handover, this person counts as still on duty. Is that so?")
    if line.signed_on_at and duty.state in (State.CANCELLED, State.RELIEVED):
        yield _("This duty was cancelled or given to a reliever. Was it worked all the same?")


def breaches_in(record: ServiceRecord, duty: Duty, since: datetime, until: datetime | None) -> list[str]:
    """In words, for a review."""
    ends_at = until or timezone.now()
    work = Work(duty.cadre, since, ends_at, duty.station_id)
    message = _(
        "Not cleared from %(moment)s (%(reason)s). This is a breach. The TI and safety officer are told."
    )
    gaps = record.gaps_as_worked(work) if since < ends_at else []
    return [message % {"moment": show_moment(gap.starts_at), "reason": gap.reason.label} for gap in gaps]


def _reviewed(line: Line, record: ServiceRecord) -> Reviewed:
    duty, since, warnings = line.duty, _span(line)[0], []
    unmet = record.known_at(since).unmet(Work.at(duty.cadre, since, duty.station_id))
    if line.signed_on_at and any(gap.weight == Weight.ON_ARRIVAL and gap.mode != Mode.OFF for gap in unmet):
        warnings.append(_("A fresh assurance was due before this duty. Record its signature too."))
    if not line.signed_on_at and breaches_in(record, duty, _span(line)[1], None):
        warnings.append(_("This shortens a breach. The TI and the safety officer are told."))
    return Reviewed(
        line, list(_doubts(line)), breaches_in(record, duty, since, line.handed_over_at), warnings
    )
