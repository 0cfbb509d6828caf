"""Reads what the warnings need, in a fixed number of statements, and words them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from competency.roster.cautions.rules import FORTNIGHT, Limits, Strain, Workload, is_work, medical_overdue
from competency.roster.models import Duty
from competency.roster.rules import Kind, State
from core.batches import batches
from core.dates import start_of
from core.staff.models import Person, Policy
from quizzes.rulebook.circulation import unacknowledged
from quizzes.rulebook.models import Slip


class Code(TextChoices):
    SHORT_REST = "short_rest", gettext_lazy("Short rest")
    LONG_HOURS = "long_hours", gettext_lazy("Long hours")
    NO_WEEKLY_REST = "no_weekly_rest", gettext_lazy("No weekly rest")
    MEDICAL_OVERDUE = "medical_overdue", gettext_lazy("Medical overdue")
    UNACKNOWLEDGED_SLIP = "unacknowledged_slip", gettext_lazy("Slip not acknowledged")


@dataclass(frozen=True, slots=True)
class Caution:
    code: Code
    message: str


class Booked(NamedTuple):
    """An active duty, without the cost of a model instance."""

    station_id: int
    kind: str
    day: date
    starts_at: datetime
    ends_at: datetime


def cautions_for(duties: Iterable[Duty]) -> dict[int, list[Caution]]:
    """A list for each saved duty, by its id. Only work that is still rostered has anything in it."""
    asked = list(duties)
    found: dict[int, list[Caution]] = {duty.pk: [] for duty in asked}
    worked = [duty for duty in asked if duty.state == State.ACTIVE and is_work(duty)]
    if worked:
        limits = current_limits()
        people, days = {duty.person_id for duty in worked}, [duty.day for duty in worked]
        booked = booked_around(people, min(days), max(days))
        loads = {pk: Workload(booked[pk], limits) for pk in people}
        medicals, slips = _records_of(people)
        for duty in worked:
            found[duty.pk] += about_hours(loads[duty.person_id].strain_of(duty), limits)
            # These two are known only as they stand today, so they say nothing of a past duty.
            if duty.kind == Kind.OPERATING and not duty.has_ended:
                found[duty.pk] += _about_person(duty, medicals[duty.person_id], slips.get(duty.person_id, []))
    return found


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
    near = Duty.objects.filter(state=State.ACTIVE, ends_at__gt=start_of(first - reach), day__lt=last + reach)
    booked = defaultdict(list)
    for batch in batches(person_ids):
        for pk, *terms in near.filter(person__in=batch).order_by().values_list("person", *Booked._fields):
            booked[pk].append(Booked._make(terms))
    return booked


def _records_of(person_ids: Collection[int]) -> tuple[dict[int, date | None], dict[int, list[Slip]]]:
    medicals: dict[int, date | None] = {}
    slips: dict[int, list[Slip]] = {}
    for batch in batches(person_ids):
        medicals.update(Person.objects.filter(pk__in=batch).order_by().values_list("pk", "medical_due_on"))
        slips |= unacknowledged(batch)
    return medicals, slips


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


def _about_person(duty: Duty, medical_due_on: date | None, slips: Sequence[Slip]) -> Iterator[Caution]:
    # No date is given: the reader may be the keeper of a station to which the person is only lent.
    if medical_overdue(medical_due_on, duty):
        yield Caution(Code.MEDICAL_OVERDUE, _("The medical examination is overdue for this duty."))
    if slips:
        names = ", ".join(str(slip) for slip in slips)
        yield Caution(Code.UNACKNOWLEDGED_SLIP, _("Not yet acknowledged: %(slips)s.") % {"slips": names})
