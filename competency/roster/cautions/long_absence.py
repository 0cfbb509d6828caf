"""A return after a long absence calls for a special medical. It only warns."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date
from typing import NamedTuple

from django.db.models import F, Max, Q, QuerySet
from django.utils.translation import gettext as _

from competency.medicals.models import Medical
from competency.roster.models import Absence, AbsenceKind, Duty
from competency.roster.rules import Kind, State
from core.dates import DAY, end_of, show_day, today
from core.staff.models import Person, Policy

# The setting is at least twice this, so a long absence holds two of the days that are looked at.
_STEP = 15 * DAY
_LOOK_BACK = 400 * DAY


class Away(NamedTuple):
    first_day: date
    last_day: date
    kind: str = AbsenceKind.LEAVE


class Return(NamedTuple):
    days_away: int
    back_on: date
    # A medical of this day or later answers it. Days given for the examination itself do not put it off.
    examine_from: date

    @property
    def message(self) -> str:
        words = _("Back on %(day)s after %(days)s days away. A special medical is due.")
        return words % {"day": show_day(self.back_on), "days": self.days_away}


def long_runs(periods: Iterable[Away], limit: int) -> list[Return]:
    """Periods that touch count together. Exactly at the limit is within it."""
    runs: list[list[Away]] = []
    reached = date.min
    for period in sorted(periods):
        if period.first_day - DAY > reached:
            runs.append([])
        runs[-1].append(period)
        reached = max(reached, period.last_day)
    found = []
    for run in runs:
        first, last = run[0].first_day, max(each.last_day for each in run)
        unwell = max((each.last_day for each in run if each.kind != AbsenceKind.MEDICAL), default=first)
        found.append(Return((last - first).days + 1, last + DAY, unwell))
    return [each for each in found if each.days_away > limit]


def special_medicals(people: Collection[int] | QuerySet[Person], until: date) -> dict[int, list[Return]]:
    """The returns up to that day that no medical has followed. It is mostly one statement."""
    if not (suspects := _often_away(people, until)):
        return {}
    limit = Policy.current().special_medical_days
    medicals = Medical.objects.not_voided().filter(person__among=suspects).order_by().values_list("person")
    examined = dict(medicals.annotate(Max("examined_on")))
    found = {
        pk: [
            each
            for each in long_runs(periods, limit)
            if each.back_on <= until and examined.get(pk, date.min) < each.examine_from
        ]
        for pk, periods in _periods(suspects).items()
    }
    return {pk: returns for pk, returns in found.items() if returns}


def return_after(person: Person, planned: Away) -> Return | None:
    """If these days were entered, or are."""
    runs = long_runs([*_periods([person.pk])[person.pk], planned], Policy.current().special_medical_days)
    return next(
        (each for each in runs if DAY <= each.back_on - planned.last_day <= each.days_away * DAY), None
    )


def _leave_days() -> QuerySet[Duty]:
    return Duty.objects.filter(state=State.ACTIVE, kind=Kind.LEAVE).order_by()


def _periods(person_ids: Collection[int]) -> dict[int, list[Away]]:
    periods = defaultdict(list)
    absences = Absence.objects.standing().filter(person__among=person_ids)
    for pk, *terms in absences.values_list("person", *Away._fields):
        periods[pk].append(Away._make(terms))
    for pk, day in _leave_days().filter(person__among=person_ids).values_list("person", "day"):
        periods[pk].append(Away(day, day))
    return periods


def _often_away(people: Collection[int] | QuerySet[Person], until: date) -> set[int]:
    """Looks at every fifteenth day, so that it need not read a year of everyone's roster."""
    since = min(until, today()) - _LOOK_BACK
    days = [since + step * _STEP for step in range((until - since) // _STEP + 1)]
    theirs = Q(person__in=people) if isinstance(people, QuerySet) else Q(person__among=people)
    plain = _leave_days().filter(theirs, ends_at__in=[end_of(day) for day in days])
    absences = Absence.objects.standing().filter(theirs, first_day__lte=until).order_by()
    absences = absences.filter(Q(last_day__gte=since) | Q(last_day__gte=F("first_day") + 2 * _STEP))
    rows = absences.values_list("person", "first_day", "last_day").union(
        plain.annotate(last=F("day")).values_list("person", "day", "last"), all=True
    )
    seen: dict[int, set[int]] = defaultdict(set)
    for pk, first, last in rows:
        seen[pk].update(range(-((since - first) // _STEP), (last - since) // _STEP + 1))
    return {pk for pk, steps in seen.items() if any(step + 1 in steps for step in steps)}
