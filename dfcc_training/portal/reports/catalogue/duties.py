"""What the gate stopped: attempts that it refused, and rostered duties that lost their cover."""

from collections.abc import Callable, Iterator
from datetime import datetime
from typing import Any

from django.db.models import Exists, F, OuterRef, QuerySet, Subquery, TextChoices, Value
from django.utils.translation import gettext_lazy as _

from competency.roster.eligibility.queries import refused_among, with_status
from competency.roster.models import REFUSAL_REASONS, ROSTER_READERS, Duty, RefusedDuty
from competency.roster.rules import State
from core.audit.models import Entry, fields_in
from core.dates import start_of
from core.staff.models import Person
from core.staff.posts import posts_in
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.filters import SINCE, one_of
from dfcc_training.portal.reports.past import entries_of, field_in, latest
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Merged, Row, Rows

_BLOCKED = "duty.blocked"


class StopEnding(TextChoices):
    REFUSED = "refused", _("Refused")
    SIGN_ON_REFUSED = "sign_on_refused", _("Sign-on refused")
    BLOCKED = "blocked", State.BLOCKED.label
    RELIEVED = "relieved", _("Stopped, then relieved")
    RESTORED = "restored", _("Stopped, then restored")
    CANCELLED = "cancelled", _("Stopped, then cancelled")


def _narrowed(asked: Asked, records: Any) -> Any:
    if asked.place:
        records = records.filter(station__within=[asked.place.pk])
    if asked.cadre:
        records = records.filter(post__in=posts_in(asked.cadre))
    if asked.q:
        records = records.filter(person__in=Person.objects.search(asked.q))
    return records


def _in_period(asked: Asked, records: Any) -> Any:
    """Each has `at`."""
    if asked.since:
        records = records.filter(at__gte=start_of(asked.since))
    return records.filter(at__lte=asked.moment)


def _row(
    asked: Asked, record: Any, at: datetime, outcome: str, reason: str | None, asked_by: Person | None = None
) -> Row:
    return staff.named(record.person) | {
        "post": record.post,
        "station": asked.places[record.station_id],
        "starts_at": record.starts_at,
        "ends_at": record.ends_at,
        "outcome": outcome,
        "reason": reason,
        "at": at,
        "asked_by": str(asked_by) if asked_by else None,
    }


def _refused(asked: Asked) -> Rows:
    def row(refused: RefusedDuty) -> Row:
        outcome = StopEnding.SIGN_ON_REFUSED if refused.duty_id else StopEnding.REFUSED
        return _row(asked, refused, refused.refused_at, outcome, refused.reason, refused.asked_by)

    found = RefusedDuty.objects.visible_to(asked.user).alias(at=F("refused_at"))
    found = _in_period(asked, _narrowed(asked, found)).select_related("person", "asked_by")
    return Rows(found.order_by("-at", "-pk"), lambda batch: map(row, batch), _keep(asked))


def _blocked(asked: Asked) -> Rows:
    """A restored duty no longer says that it was ever blocked, so the ledger is asked."""

    def build(entries: list[Entry]) -> Iterator[Row]:
        state_then = field_in(latest(entries_of(Duty), asked.moment), "state")
        found = Duty.objects.filter(pk__among=[entry.subject_id for entry in entries]).select_related(
            "person"
        )
        duties: dict[int, Any] = {duty.pk: duty for duty in found.annotate(state_then=state_then)}
        active = [duty for duty in duties.values() if duty.state == State.ACTIVE and not duty.has_ended]
        # With the sweep stopped, only the gate knows of a block.
        checked = [] if asked.is_past else with_status(active)
        unswept = {duty.pk: duty.verdict.reason for duty in checked if duty.status == State.BLOCKED}
        for entry in entries:
            duty = duties[entry.subject_id]
            outcome = StopEnding.RESTORED if duty.state_then == State.ACTIVE else duty.state_then
            outcome = StopEnding.BLOCKED if duty.pk in unswept else outcome
            reason = unswept.get(duty.pk, fields_in(entry.data).get("block_reason"))
            yield _row(asked, duty, entry.at, outcome, reason)

    blocks = _blocks(asked)
    later = blocks.filter(subject_id=OuterRef("subject_id"), number__gt=OuterRef("number"))
    theirs = _narrowed(asked, Duty.objects.visible_to(asked.user))
    # One look for each entry. Given a join, PostgreSQL may start from years of duties.
    duty = Subquery(theirs.filter(pk=OuterRef("subject_id")).order_by().values("pk")[:1])
    last = blocks.alias(duty=duty).filter(~Exists(later), duty__isnull=False)
    return Rows(_in_period(asked, last).order_by("-at", "-subject_id"), build, _keep(asked))


def _unswept(asked: Asked) -> Rows:
    """Those that the gate refuses now, and of which the ledger has yet to hear."""

    def build(batch: list[Duty]) -> Iterator[Row]:
        for duty in with_status(batch):
            yield _row(asked, duty, asked.moment, StopEnding.BLOCKED, duty.verdict.reason)

    parts = [] if asked.is_past else _by_index(asked.user)
    refused = [pk for part in parts for pk in refused_among(_narrowed(asked, part).active_in_doubt())]
    found = Duty.objects.filter(pk__among=refused)
    found = found.filter(~Exists(_blocks(asked).filter(subject_id=OuterRef("pk"))))
    found = _in_period(asked, found.alias(at=Value(asked.moment)))
    return Rows(found.select_related("person").order_by("-pk"), build, _keep(asked))


def _by_index(user: Person) -> list[QuerySet[Duty]]:
    """`visible_to` in two parts. Asked at once, PostgreSQL reads the whole railway's coming duties."""
    if None in (places := user.place_ids(*ROSTER_READERS)):
        return [Duty.objects.all()]
    staff = Person.objects.filter(place__within=places).order_by().values_list("pk", flat=True)
    lent = Duty.objects.filter(person__among=[user.pk, *staff]).exclude(station__within=places)
    return [Duty.objects.filter(station__within=places), lent]


def _blocks(asked: Asked) -> QuerySet[Entry]:
    return Entry.objects.filter(subject=Duty._meta.label_lower, action=_BLOCKED, at__lte=asked.moment)


def _keep(asked: Asked) -> Callable[[Row], bool] | None:
    return (lambda row: row["outcome"] == asked.status) if asked.status else None


DUTIES = Report(
    key="stopped-duties",
    icon="octagon-minus",
    title=_("Refused and stopped duties"),
    summary=_(
        "Duties that were refused or stopped because the person was not cleared, newest first, "
        "and what became of each."
    ),
    roles=ROSTER_READERS,
    columns=(
        staff.NAME,
        staff.EMPLOYEE_ID,
        staff.POST,
        Column("station", _("Station"), Kind.PLACE),
        Column("starts_at", _("Starts"), Kind.MOMENT),
        Column("ends_at", _("Ends"), Kind.MOMENT),
        Column("outcome", _("Outcome"), Kind.STATUS, StopEnding.choices),
        Column("reason", _("Reason"), Kind.CHOICE, REFUSAL_REASONS),
        Column("at", _("Stopped at"), Kind.MOMENT),
        Column("asked_by", _("Asked by")),
    ),
    rows=lambda asked: Merged([_refused(asked), _unswept(asked), _blocked(asked)], by="at", reverse=True),
    hindsight=(
        _(
            "Refused and stopped duties are as they had been recorded by that day. No later entry or "
            "void changes them."
        ),
    ),
    filters={"status": one_of(StopEnding.choices, _("Outcome")), "since": SINCE},
)
