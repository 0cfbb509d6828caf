"""Reads what the warnings need, in a fixed number of statements, and words them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cache
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.requirements.registry import owner_of
from competency.requirements.rules import Gap, Work
from competency.requirements.service_record import ServiceRecord, service_records
from competency.roster.cautions.long_absence import special_medicals
from competency.roster.cautions.rules import Limits, Strain, Workload, is_work
from competency.roster.eligibility.duty_rows import GridDuty, spans_of
from competency.roster.models import Duty
from competency.roster.rules import FORTNIGHT, Kind, Spell, State
from core.dates import start_of
from core.staff.models import Policy
from quizzes.rulebook.circulation import unacknowledged
from quizzes.rulebook.models import Circular, Slip


class Code(TextChoices):
    SHORT_REST = "short_rest", gettext_lazy("Short rest")
    LONG_HOURS = "long_hours", gettext_lazy("Long hours")
    NO_WEEKLY_REST = "no_weekly_rest", gettext_lazy("No weekly rest")
    MEDICAL_OVERDUE = "medical_overdue", gettext_lazy("Medical overdue")
    SPECIAL_MEDICAL = "special_medical", gettext_lazy("Special medical due")
    UNACKNOWLEDGED_SLIP = "unacknowledged_slip", gettext_lazy("Slip or circular not acknowledged")


@dataclass(frozen=True, slots=True)
class Caution:
    # One of `Code`, or a requirement's reason.
    code: TextChoices
    message: str


class Booked(NamedTuple):
    """An active duty, without the cost of a model instance."""

    station_id: int
    kind: str
    day: date
    starts_at: datetime
    ends_at: datetime


def cautions_for(
    duties: Iterable[Duty | GridDuty],
    booked: Mapping[int, Sequence[Spell]] | None = None,
    records: Mapping[int, ServiceRecord] | None = None,
) -> dict[int, list[Caution]]:
    """A list for each saved duty, by its id. Only work that is still rostered has anything in it.

    A caller who has just read what `booked_around` would read passes it as `booked`, and so with `records`.
    """
    asked = list(duties)
    found: dict[int, list[Caution]] = {duty.pk: [] for duty in asked}
    worked = [duty for duty in asked if duty.state == State.ACTIVE and is_work(duty)]
    if not worked:
        return found
    limits, now = current_limits(), timezone.now()
    people, days = {duty.person_id for duty in worked}, [duty.day for duty in worked]
    booked = booked or booked_around(people, min(days), max(days))
    loads = {pk: Workload(booked[pk], limits) for pk in people}
    records = records or service_records(people, {duty.station_id for duty in worked})
    slips = {pk: _about_slips(owed) for pk, owed in unacknowledged(people).items()}
    returns = special_medicals(people, max(days))
    worded = cache(lambda strain: list(about_hours(strain, limits)))
    for duty in worked:
        found[duty.pk] += worded(loads[duty.person_id].strain_of(duty))
    # These are known only as they stand today, so they say nothing of a past duty.
    coming = (duty for duty in worked if duty.kind == Kind.OPERATING and duty.ends_at > now)
    for duty, warnings in _warnings(coming, records):
        found[duty.pk] += map(about_requirement, warnings)
        if duty.person_id in returns:
            since = [each for each in returns[duty.person_id] if each.back_on <= duty.day]
            found[duty.pk] += [Caution(Code.SPECIAL_MEDICAL, each.message) for each in since[-1:]]
        if duty.person_id in slips:
            found[duty.pk].append(slips[duty.person_id])
    return found


def _warnings(
    duties: Iterable[Duty | GridDuty], records: Mapping[int, ServiceRecord]
) -> Iterator[tuple[Duty | GridDuty, list[Gap]]]:
    """Most people have none from first duty to last, bar what is owed on arriving for one."""
    for record, whole, theirs in spans_of(duties, records):
        quiet = len(theirs) > 1 and not any(gap.warns for gap in record.unmet(whole, on_arrival=False))
        for duty in theirs:
            work = Work(duty.cadre, duty.starts_at, duty.ends_at, duty.station_id)
            yield duty, record.warnings(work, only_on_arrival=quiet)


def about_requirement(gap: Gap) -> Caution:
    return Caution(gap.reason, owner_of(gap.reason).caution(gap))


def current_limits() -> Limits:
    policy = Policy.current()
    return Limits(
        rest_between=timedelta(hours=policy.rest_between_hours),
        weekly_work=timedelta(hours=policy.weekly_work_hours),
        weekly_rest=timedelta(hours=policy.weekly_rest_hours),
    )


def booked_around(
    person_ids: Collection[int], first: date, last: date, *, reach: timedelta = FORTNIGHT
) -> dict[int, list[Booked]]:
    """Each person's active duties at any station, by default as far to each side as the limits look."""
    booked = defaultdict(list)
    near = Duty.objects.filter(state=State.ACTIVE, ends_at__gt=start_of(first - reach), day__lt=last + reach)
    for pk, *terms in near.filter(person__among=person_ids).order_by().values_list("person", *Booked._fields):
        booked[pk].append(Booked._make(terms))
    return booked


def about_hours(strain: Strain, limits: Limits) -> Iterator[Caution]:
    if strain.rest_before is not None:
        message = _("Rest before this duty is %(found)s. It should be at least %(limit)s.")
        yield _worded(Code.SHORT_REST, message, strain.rest_before, limits.rest_between)
    if strain.rest_after is not None:
        message = _("Rest after this duty is %(found)s. It should be at least %(limit)s.")
        yield _worded(Code.SHORT_REST, message, strain.rest_after, limits.rest_between)
    if strain.weekly_work is not None:
        message = _("Work averages %(found)s a week over 14 days. It should be at most %(limit)s.")
        yield _worded(Code.LONG_HOURS, message, strain.weekly_work, limits.weekly_work)
    if strain.weekly_rest is not None:
        message = _(
            "The longest rest in this week from Sunday is %(found)s. It should be at least %(limit)s."
        )
        yield _worded(Code.NO_WEEKLY_REST, message, strain.weekly_rest, limits.weekly_rest)


def _worded(code: Code, message: str, found: timedelta, limit: timedelta) -> Caution:
    return Caution(code, message % {"found": _length(found, up=found > limit), "limit": _length(limit)})


def _length(span: timedelta, *, up: bool = False) -> str:
    """Rounded away from the limit, so that a figure in breach never reads as equal to it."""
    whole, part = divmod(span, timedelta(minutes=1))
    hours, minutes = divmod(whole + bool(up and part), 60)
    wording = _("%(hours)s h %(minutes)s min") if minutes else _("%(hours)s h")
    return wording % {"hours": hours, "minutes": minutes}


def _about_slips(slips: Sequence[Slip | Circular]) -> Caution:
    names = ", ".join(str(slip) for slip in slips)
    return Caution(Code.UNACKNOWLEDGED_SLIP, _("Not yet acknowledged: %(slips)s.") % {"slips": names})
