"""Who was at work at a moment. The tables say which duties to look at; the ledger says how they stood."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q, TextChoices
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Breach, Duty, Handover, RefusedDuty, SignOn, SignOnVoiding
from competency.roster.rules import Kind, State
from core.audit.copies import label_of
from core.audit.models import Entry
from dfcc_training.portal.inquiry.records import Records


class Presence(TextChoices):
    """Of several, the first is given."""

    SIGNED_ON = "signed_on", _("Signed on")
    OVERSTAYING = "overstaying", _("Still signed on past the rostered end")
    ROSTERED = "rostered", _("Rostered, but not signed on")
    BLOCKED = "blocked", _("Duty stopped, and not signed on")
    HANDED_OVER = "handed_over", _("Had handed over")
    OFF_DUTY = "off_duty", _("Not on train operational duty")


@dataclass(frozen=True)
class Turn:
    """A duty, in the state that it had at the moment."""

    duty: Duty
    sign_on: SignOn | None
    handover: Handover | None
    presence: Presence


@dataclass(frozen=True)
class Work:
    """The rows that touch the moment."""

    duties: list[Duty]
    refusals: list[RefusedDuty]

    @classmethod
    def at(cls, moment: datetime, where: Q) -> "Work":
        during = Q(starts_at__lte=moment, ends_at__gt=moment)
        # By the time of its entry, since a handover entered later was not known then.
        open_then = SignOn.objects.filter(where, at__lte=moment).exclude(handover__entered_at__lte=moment)
        voided = SignOnVoiding.objects.filter(handover=None, at__lte=moment)
        open_then = open_then.exclude(pk__in=voided.values("sign_on"))
        duties = Duty.objects.filter(where).filter(during | Q(pk__in=open_then.values("duty")))
        refusals = RefusedDuty.objects.filter(where, during).select_related("station").order_by("pk")
        return cls(list(duties), list(refusals))

    @property
    def person_ids(self) -> set[int]:
        """Those who had, or were refused, a train operational duty."""
        operating = {duty.person_id for duty in self.duties if duty.kind == Kind.OPERATING}
        return operating | {refused.person_id for refused in self.refusals}

    def entries(self) -> Q:
        sign_ons = SignOn.objects.filter(duty__in=self.duties).values("pk")
        ids = {
            Duty: [duty.pk for duty in self.duties],
            RefusedDuty: [refused.pk for refused in self.refusals],
            SignOn: sign_ons,
            Handover: Handover.objects.filter(sign_on__in=sign_ons).values("pk"),
            SignOnVoiding: SignOnVoiding.objects.filter(sign_on__in=sign_ons).values("pk"),
            Breach: Breach.objects.filter(sign_on__in=sign_ons).values("pk"),
        }
        wanted = (Q(subject=label_of(model), subject_id__in=pks) for model, pks in ids.items())
        return Q(*wanted, _connector=Q.OR)


def first_of_later_duties(earlier: list[Entry], later: list[Entry]) -> list[Entry]:
    """A duty that was entered afterwards has no state at the moment, so it is taken as first written."""
    known = {entry.subject_id for entry in earlier if entry.subject == label_of(Duty)}
    new = (entry for entry in later if entry.subject == label_of(Duty) and entry.subject_id not in known)
    return list({entry.subject_id: entry for entry in reversed(list(new))}.values())


def turns_at(moment: datetime, duties: list[Duty], records: Records) -> list[Turn]:
    """The one that says most about being at work comes first."""
    turns = []
    for duty in duties:
        sign_on = records.last(SignOn, duty_id=duty.pk)
        if sign_on and (sign_on.at > moment or is_voided(sign_on.pk, records)):
            sign_on = None
        handover = records.last(Handover, sign_on_id=sign_on.pk) if sign_on else None
        if handover and (handover.at > moment or records.last(SignOnVoiding, handover_id=handover.pk)):
            handover = None
        turns.append(Turn(duty, sign_on, handover, _presence(moment, duty, sign_on, handover)))
    return sorted(turns, key=lambda turn: (Presence.values.index(turn.presence), -turn.duty.pk))


def is_voided(sign_on_id: int, records: Records) -> bool:
    return bool(records.last(SignOnVoiding, sign_on_id=sign_on_id, handover_id=None))


def _presence(moment: datetime, duty: Duty, sign_on: SignOn | None, handover: Handover | None) -> Presence:
    if handover:
        return Presence.HANDED_OVER
    if sign_on:
        return Presence.SIGNED_ON if moment < duty.ends_at else Presence.OVERSTAYING
    if duty.kind != Kind.OPERATING or duty.state in (State.CANCELLED, State.RELIEVED):
        return Presence.OFF_DUTY
    return Presence.BLOCKED if duty.state == State.BLOCKED else Presence.ROSTERED
