"""Writing many duties at once. Only empty cells are filled, so doing it again changes nothing."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.roster.duties.checks import still_wanted
from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Assignment, Result, Wanted, terms_of
from competency.roster.models import Duty, Route
from competency.roster.posts.queries import EmptyPost, empty_posts
from competency.roster.rules import Kind, is_day_off
from core.audit import ledger
from core.dates import DAY, show_day
from core.errors import Refusal
from core.staff.models import Actor, Person, Place

MOST_DUTIES = 20_000


@dataclass(frozen=True)
class LeftOut:
    """All that was left out for one person and one reason."""

    person: Person
    reason: str
    message: str
    days: list[date]

    @property
    def runs(self) -> list[str]:
        """The days, with those that follow one another as a range."""
        runs: list[list[date]] = []
        for day in self.days:
            if runs and day - runs[-1][-1] <= DAY:
                runs[-1].append(day)
            else:
                runs.append([day])
        return [" – ".join(map(show_day, sorted({run[0], run[-1]}))) for run in runs]


@dataclass(frozen=True)
class Filled:
    outcomes: list[Assignment]

    @property
    def made(self) -> int:
        return sum(each.result == Result.MADE for each in self.outcomes)

    @property
    def already_there(self) -> int:
        return sum(each.result == Result.ALREADY_THERE for each in self.outcomes)

    @property
    def left_out(self) -> list[LeftOut]:
        groups: dict[tuple[int, str], LeftOut] = {}
        for each in sorted(self.outcomes, key=lambda each: (each.wanted.person.name, each.wanted.day)):
            if refusal := each.refusal:
                person = each.wanted.person
                first = LeftOut(person, refusal.code, each.verdict.why if each.verdict else str(refusal), [])
                groups.setdefault((person.pk, refusal.code), first).days.append(each.wanted.day)
        return list(groups.values())


def check_size(duties: int) -> None:
    if duties > MOST_DUTIES:
        message = _("That would be %(count)s duties. Fill at most %(most)s at a time.")
        raise Refusal("too_many", message % {"count": duties, "most": MOST_DUTIES})


def fill(*, actor: Actor, wanted: Sequence[Wanted], dry_run: bool, route: Route) -> Filled:
    with nullcontext() if dry_run else ledger.writing():
        outcomes = assign_all(actor=actor, wanted=wanted, dry_run=True)
        cells = _cells(wanted)
        open_places = []
        for place, outcome in enumerate(outcomes):
            there = cells[outcome.wanted.person.pk, outcome.wanted.day]
            refusal = _why_not(outcome, there)
            if refusal is None:
                open_places.append(place)
            elif not _is_repeated(outcome, there):
                outcome.verdict = None
                outcome.leave_out(refusal)
        asked = [wanted[place] for place in open_places]
        answers = assign_all(actor=actor, wanted=asked, dry_run=dry_run, route=route)
    for place, answer in zip(open_places, answers, strict=True):
        outcomes[place] = answer
    return Filled(outcomes)


def still_empty(station: Place, preview: Filled) -> list[EmptyPost]:
    """The posts that would be empty once the previewed duties were saved."""
    days = [each.wanted.day for each in preview.outcomes]
    return empty_posts(
        station, min(days), max(days), [duty for _each, duty in still_wanted(preview.outcomes)]
    )


def _is_repeated(outcome: Assignment, there: list[Duty]) -> bool:
    """Then the answer stands: it is already there, or the gate now refuses it."""
    refused = outcome.verdict and outcome.duty and terms_of(outcome.duty) in map(terms_of, there)
    return bool(refused) or outcome.result == Result.ALREADY_THERE


def _cells(wanted: Sequence[Wanted]) -> dict[tuple[int, date], list[Duty]]:
    cells = defaultdict(list)
    if days := [each.day for each in wanted]:
        people = {each.person.pk for each in wanted}
        for duty in Duty.objects.on_roster().filter(person__in=people, day__range=(min(days), max(days))):
            cells[duty.person_id, duty.day].append(duty)
    return cells


def _why_not(outcome: Assignment, there: list[Duty]) -> Refusal | None:
    if (duty := outcome.duty) is None:
        return None
    if any(each.kind in (Kind.LEAVE, Kind.TRAINING) for each in there):
        return Refusal("away", _("Leave or training is already on the roster, and is kept."))
    if there:
        return Refusal("day_taken", _("Another entry is already on the roster, and is kept."))
    if (duty.ends_at if is_day_off(duty) else duty.starts_at) <= timezone.now():
        return Refusal("begun", _("The time has passed. If the duty was worked, enter it in its own cell."))
    return None
