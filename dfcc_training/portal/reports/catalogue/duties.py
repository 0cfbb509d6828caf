"""What the gate stopped: attempts that it refused, and rostered duties that lost their cover."""

from collections.abc import Callable, Iterator
from typing import Any

from django.db.models import F, Q, QuerySet, Subquery, TextChoices, Value
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from competency.roster.eligibility.queries import blocked_among, with_status
from competency.roster.models import REFUSAL_REASONS, ROSTER_READERS, Duty, RefusedDuty
from competency.roster.rules import State
from core.audit.models import Entry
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


def _narrowed(asked: Asked, records: QuerySet[Any]) -> QuerySet[Any]:
    """Newest first. Each has `at`."""
    if asked.place:
        records = records.filter(station__within=[asked.place.pk])
    if asked.cadre:
        records = records.filter(post__in=posts_in(asked.cadre))
    if asked.q:
        records = records.filter(person__in=Person.objects.search(asked.q))
    if asked.since:
        records = records.filter(at__gte=start_of(asked.since))
    return records.filter(at__lte=asked.moment).select_related("person").order_by("-at", "-pk")


def _row(asked: Asked, record: Any, outcome: str, reason: str | None, asked_by: Person | None = None) -> Row:
    return staff.named(record.person) | {
        "post": record.post,
        "station": asked.places[record.station_id],
        "starts_at": record.starts_at,
        "ends_at": record.ends_at,
        "outcome": outcome,
        "reason": reason,
        "at": record.at,
        "asked_by": str(asked_by) if asked_by else None,
    }


def _refused(asked: Asked) -> Rows:
    def row(refused: RefusedDuty) -> Row:
        outcome = StopEnding.SIGN_ON_REFUSED if refused.duty_id else StopEnding.REFUSED
        return _row(asked, refused, outcome, refused.reason, refused.asked_by)

    found = RefusedDuty.objects.visible_to(asked.user).annotate(at=F("refused_at"))
    return Rows(
        _narrowed(asked, found).select_related("asked_by"), lambda batch: map(row, batch), _keep(asked)
    )


def _blocked(asked: Asked) -> Rows:
    """A restored duty no longer says that it was ever blocked, so the ledger is asked."""

    def build(batch: list[Any]) -> Iterator[Row]:
        active = [duty for duty in batch if duty.state == State.ACTIVE and not duty.has_ended]
        # With the sweep stopped, only the gate knows of a block.
        checked = [] if asked.is_past else with_status(active)
        unswept = {duty.pk: duty.verdict.reason for duty in checked if duty.status == State.BLOCKED}
        for duty in batch:
            outcome = StopEnding.RESTORED if duty.state_then == State.ACTIVE else duty.state_then
            outcome = StopEnding.BLOCKED if duty.pk in unswept else outcome
            yield _row(asked, duty, outcome, unswept.get(duty.pk, duty.reason_then))

    theirs = Duty.objects.visible_to(asked.user)
    ever = Entry.objects.filter(subject=Duty._meta.label_lower, action=_BLOCKED, at__lte=asked.moment)
    stopped = Q(pk__in=ever.values("subject_id"))
    if not asked.is_past:
        stopped |= Q(pk__in=blocked_among(theirs).values("pk"))
    entries = latest(entries_of(Duty), asked.moment)
    blocks = entries.filter(action=_BLOCKED)
    found = theirs.filter(stopped).annotate(
        at=Coalesce(Subquery(blocks.values("at")[:1]), Value(asked.moment)),
        reason_then=field_in(blocks, "block_reason"),
        state_then=field_in(entries, "state"),
    )
    return Rows(_narrowed(asked, found), build, _keep(asked))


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
    rows=lambda asked: Merged([_refused(asked), _blocked(asked)], by="at", reverse=True),
    hindsight=(
        _(
            "Refused and stopped duties are as they had been recorded by that day. No later entry or "
            "void changes them."
        ),
    ),
    filters={"status": one_of(StopEnding.choices, _("Outcome")), "since": SINCE},
)
