"""From the records to the planner's plain data, and back to people and courses."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from competency.certificates.models import Standing
from competency.refreshers.models import Booking, Course
from competency.refreshers.planning.extending import cases_open_from
from competency.refreshers.planning.leave import leave_of
from competency.refreshers.planning.moves import Mover, movers
from competency.refreshers.planning.rules import RESIT_DAYS, Offer, Problem, Trainee, urgency
from competency.refreshers.planning.scope import Scope, has_seat, month_start
from competency.refreshers.planning.seating import LEFT_BECAUSE, Chosen, Why
from competency.refreshers.planning.solver import solve
from competency.refreshers.planning.staffing import Strengths
from core.dates import DAY, show_day, today
from core.errors import Refusal

USUAL_MONTHS = 6
MOST_PEOPLE = 3000


def _case_url(standing: Standing, opens_on: date | None, circumstances: str) -> str | None:
    if opens_on is None or today() < opens_on:
        return None
    page = reverse("extensions:open", args=[standing.certificate_id])
    return f"{page}?{urlencode({'circumstances': circumstances})}"


@dataclass(frozen=True)
class Proposed:
    standing: Standing
    course: Course
    # From the end of the course to the last day of cover.
    days_spare: int
    why: Chosen = Chosen.IN_TIME
    # From today to the end of the course.
    lapse_days: int = 0
    leave_lost: Sequence[date] = ()
    # Only for a seat that comes too late, where there is a local route.
    case_opens_on: date | None = None

    @property
    def is_tight(self) -> bool:
        return 0 <= self.days_spare < RESIT_DAYS

    @property
    def explanation(self) -> str:
        return str(self.why.label)

    @property
    def case_url(self) -> str | None:
        words = _("The refresher course planned for them, %(dates)s, ends after their validity does.")
        return _case_url(self.standing, self.case_opens_on, words % {"dates": self.course.dates})


@dataclass(frozen=True)
class LeftOver:
    standing: Standing
    why: Why
    # Empty where there is no local route.
    case_opens_on: date | None
    # From today to the end of the months that are planned.
    lapse_days: int = 0

    @property
    def explanation(self) -> str:
        return str(LEFT_BECAUSE[self.why])

    @property
    def circumstances(self) -> str:
        words = _("Could not be booked for the refresher course, as planned on %(day)s: %(why)s.")
        return words % {"day": show_day(today()), "why": self.why.label}

    @property
    def case_url(self) -> str | None:
        return _case_url(self.standing, self.case_opens_on, self.circumstances)


@dataclass(frozen=True)
class Proposal:
    due_by: date
    seats: list[Proposed]
    left_over: list[LeftOver]
    proved_best: bool

    @property
    def left_over_ids(self) -> list[int]:
        return [each.standing.pk for each in self.left_over]

    @property
    def too_late(self) -> list[Proposed]:
        return [each for each in self.seats if each.lapse_days]

    @property
    def lapsing_ids(self) -> list[int]:
        return [*self.left_over_ids, *(each.standing.pk for each in self.too_late)]


def problem_of(scope: Scope, standings: list[Standing], courses: list[Course]) -> Problem:
    ids = [standing.pk for standing in standings]
    leave, moving = leave_of(ids), movers(people=ids)
    away = _other_courses(ids)
    trainees = [
        _trainee(each, leave.get(each.pk, frozenset()), moving.get(each.pk))._replace(
            other_courses=away[each.pk]
        )
        for each in standings
    ]
    strengths = Strengths(scope, also={team[0] for each in trainees for _day, team in each.transfers})
    return Problem(
        today(),
        trainees,
        [Offer(each.pk, each.cadre, each.first_day, each.last_day, each.free) for each in courses],
        {team: strengths.on_hand(team) for team in strengths.minimums},
    )


def _other_courses(people: list[int]) -> dict[int, tuple[tuple[date, date], ...]]:
    found: dict[int, tuple[tuple[date, date], ...]] = defaultdict(tuple)
    seats = Booking.objects.upcoming().filter(person__among=people)
    for pk, first, last in seats.values_list("person", "course__first_day", "course__last_day"):
        found[pk] += ((first, last),)
    return found


def _trainee(standing: Standing, leave: frozenset[date], mover: Mover | None) -> Trainee:
    assert standing.last_day is not None
    person, steps = standing.person, mover.steps if mover else []
    promoted = (step.day - DAY for step in steps if step.team[1] != standing.cadre)
    leaves_on = min([person.left_on or date.max, *promoted])
    transfers = tuple((step.day, step.team) for step in steps if step.day <= leaves_on)
    team = (person.place_id, standing.cadre)
    return Trainee(person.pk, team, standing.last_day, standing.extended, leaves_on, transfers, leave)


def propose(scope: Scope, months: int = USUAL_MONTHS) -> Proposal:
    due_by = month_start(months) - DAY
    unbooked = scope.due(due_by).filter(~has_seat()).with_status().order_by("last_day", "pk")
    standings = list(unbooked.select_related("person__place", "certificate")[: MOST_PEOPLE + 1])
    if len(standings) > MOST_PEOPLE:
        message = _("More than %(most)s people are due. Choose a place, a cadre or fewer months.")
        raise Refusal("too_many", message % {"most": MOST_PEOPLE})
    courses = {course.pk: course for course in scope.courses()}
    plan = solve(problem_of(scope, standings, list(courses.values())))
    by_id, first = {standing.pk: standing for standing in standings}, today()
    lapsing = [*plan.left_over, *(seat.trainee for seat in plan.seats if seat.days_spare < 0)]
    opens = cases_open_from([by_id[trainee.id] for trainee in lapsing])
    in_order = sorted(
        plan.seats, key=lambda seat: (seat.offer.first_day, seat.offer.id, urgency(seat.trainee))
    )
    proposed = [
        Proposed(
            by_id[seat.trainee.id],
            courses[seat.offer.id],
            seat.days_spare,
            plan.reasons[seat.trainee],
            seat.trainee.lapse_days(first, seat.offer.last_day),
            seat.leave_lost,
            opens.get(seat.trainee.id),
        )
        for seat in in_order
    ]
    left_over = [
        LeftOver(by_id[trainee.id], why, opens.get(trainee.id), trainee.lapse_days(first, due_by))
        for trainee, why in plan.left_over.items()
    ]
    return Proposal(due_by, proposed, left_over, plan.proved_best)
