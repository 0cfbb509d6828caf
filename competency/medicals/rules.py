"""When a medical is due, and for which days it clears someone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.requirements.rules import ALWAYS, FOR_EVER, Gap, Weight, Work
from core.dates import DAY, end_of, months_on, start_of


class MedicalClass(TextChoices):
    """The highest first."""

    A1 = "A-1", "A-1"
    A2 = "A-2", "A-2"
    A3 = "A-3", "A-3"
    B1 = "B-1", "B-1"
    B2 = "B-2", "B-2"
    C1 = "C-1", "C-1"
    C2 = "C-2", "C-2"


_HIGHEST_FIRST = MedicalClass.values


USUAL_CLASS = MedicalClass.A2


class Lacking(TextChoices):
    MEDICALLY_UNFIT = "medically_unfit", _("Medically unfit")
    NO_MEDICAL = "no_medical", _("No medical on record")
    MEDICAL_OVERDUE = "medical_overdue", _("Medical overdue")
    # Stands in for the first, for whoever may not know a result.
    NOT_CLEARED = "not_cleared", _("Not cleared")


class Periods(NamedTuple):
    first_age: int
    first_years: int
    second_age: int
    second_years: int
    last_years: int


def next_due(examined_on: date, born_on: date, periods: Periods) -> date:
    """For a fit examination whose doctor gave no date. The shorter period of the next age is never cut."""

    def after(years: int) -> date:
        return months_on(examined_on, 12 * years)

    first, second = (months_on(born_on, 12 * age) for age in (periods.first_age, periods.second_age))
    if examined_on < first:
        return min(after(periods.first_years), max(first, after(periods.second_years))) - DAY
    if examined_on < second:
        return min(after(periods.second_years), max(second, after(periods.last_years))) - DAY
    return after(periods.last_years) - DAY


def class_needed(cadre: str, classes: Mapping[str, str]) -> str:
    return classes.get(cadre, USUAL_CLASS)


def is_enough(held: str, needed: str) -> bool:
    return _HIGHEST_FIRST.index(held) <= _HIGHEST_FIRST.index(needed)


class Examined(NamedTuple):
    on: date
    fit: bool
    medical_class: str
    next_due: date | None


class DueDate(NamedTuple):
    """The date on the staff list. It counts as a fit examination until one is recorded."""

    on: date | None
    # False once it has been changed with no officer's signature.
    trusted: bool


class EarlierDueDate(NamedTuple):
    """The staff list's date before its first change. Only the past needs it, so it is read on demand."""

    read: Callable[[], date | None]


class Classes(NamedTuple):
    by_cadre: Mapping[str, str]


Fact = Examined | DueDate | EarlierDueDate | Classes


def gaps(facts: Sequence[Fact], work: Work) -> Iterator[Gap]:
    for gap in _all_gaps(facts, work.cadre):
        since, until = max(gap.starts_at, work.starts_at), min(gap.ends_at, work.ends_at)
        if since < until:
            yield MedicalGap(since, until, gap.reason, weight=gap.weight, private=gap.private, day=gap.day)


@dataclass(frozen=True, slots=True)
class MedicalGap(Gap):
    # That of the unfit result, or the due date that has passed or is unsigned.
    day: date | None = None


def _all_gaps(facts: Sequence[Fact], cadre: str) -> Iterator[MedicalGap]:
    """The newest examination on or before a day governs it. On one day the unfit one does, else the last."""
    exams = sorted(
        (each for each in facts if isinstance(each, Examined)), key=lambda each: (each.on, not each.fit)
    )
    needed = class_needed(cadre, next((each.by_cadre for each in facts if isinstance(each, Classes)), {}))
    starts = [*(start_of(exam.on) for exam in exams), FOR_EVER]
    yield from _of_due_date(_listed(facts), starts[0])
    for exam, since, until in zip(exams, starts, starts[1:], strict=False):
        if not (exam.fit and exam.next_due and is_enough(exam.medical_class, needed)):
            yield MedicalGap(since, until, Lacking.NOT_CLEARED, private=Lacking.MEDICALLY_UNFIT, day=exam.on)
        else:
            yield _overdue(exam.next_due, until)


def _listed(facts: Sequence[Fact]) -> DueDate:
    for each in facts:
        if isinstance(each, DueDate):
            return each
        if isinstance(each, EarlierDueDate):
            return DueDate(each.read(), True)
    return DueDate(None, True)


def _of_due_date(listed: DueDate, until: datetime) -> Iterator[MedicalGap]:
    if listed.on is None:
        yield MedicalGap(ALWAYS, until, Lacking.NO_MEDICAL, weight=Weight.UNRECORDED)
        return
    if not listed.trusted:
        ends = min(end_of(listed.on), until)
        yield MedicalGap(ALWAYS, ends, Lacking.NO_MEDICAL, weight=Weight.UNSIGNED, day=listed.on)
    yield _overdue(listed.on, until)


def _overdue(due_on: date, until: datetime) -> MedicalGap:
    return MedicalGap(end_of(due_on), until, Lacking.MEDICAL_OVERDUE, weight=Weight.LAPSED, day=due_on)
