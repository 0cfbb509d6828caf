"""From the records to the planner's plain data, and back to people and courses."""

from dataclasses import dataclass
from datetime import date

from django.urls import reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from competency.certificates.models import Standing
from competency.refreshers.models import Course
from competency.refreshers.planning.extending import cases_open_from
from competency.refreshers.planning.rules import RESIT_DAYS, Offer, Problem, Trainee
from competency.refreshers.planning.scope import Scope, has_seat, month_start
from competency.refreshers.planning.solver import Why, solve
from competency.refreshers.planning.staffing import Strengths
from core.dates import DAY, show_day, today
from core.errors import Refusal

USUAL_MONTHS = 6
MOST_PEOPLE = 3000


@dataclass(frozen=True)
class Proposed:
    standing: Standing
    course: Course
    # From the end of the course to the last day of cover.
    days_spare: int

    @property
    def is_tight(self) -> bool:
        return 0 <= self.days_spare < RESIT_DAYS


@dataclass(frozen=True)
class LeftOver:
    standing: Standing
    why: Why
    # Empty where there is no local route.
    case_opens_on: date | None

    @property
    def circumstances(self) -> str:
        words = _("Could not be booked for the refresher course, as planned on %(day)s: %(why)s.")
        return words % {"day": show_day(today()), "why": self.why.label}

    @property
    def case_url(self) -> str | None:
        if self.case_opens_on is None or today() < self.case_opens_on:
            return None
        page = reverse("extensions:open", args=[self.standing.certificate_id])
        return f"{page}?{urlencode({'circumstances': self.circumstances})}"


@dataclass(frozen=True)
class Proposal:
    due_by: date
    seats: list[Proposed]
    left_over: list[LeftOver]
    proved_best: bool

    @property
    def left_over_ids(self) -> list[int]:
        return [each.standing.pk for each in self.left_over]


def problem_of(scope: Scope, standings: list[Standing], courses: list[Course]) -> Problem:
    strengths = Strengths(scope)
    return Problem(
        today(),
        [_trainee(standing) for standing in standings],
        [Offer(each.pk, each.cadre, each.first_day, each.last_day, each.free) for each in courses],
        {team: strengths.on_hand(team) for team in strengths.minimums},
    )


def _trainee(standing: Standing) -> Trainee:
    assert standing.last_day is not None
    person = standing.person
    team = (person.place_id, standing.cadre)
    return Trainee(person.pk, team, standing.last_day, standing.extended, person.left_on or date.max)


def propose(scope: Scope, months: int = USUAL_MONTHS) -> Proposal:
    due_by = month_start(months) - DAY
    unbooked = scope.due(due_by).filter(~has_seat()).with_status().order_by("last_day", "pk")
    standings = list(unbooked.select_related("person__place", "certificate")[: MOST_PEOPLE + 1])
    if len(standings) > MOST_PEOPLE:
        message = _("More than %(most)s people are due. Choose a place, a cadre or fewer months.")
        raise Refusal("too_many", message % {"most": MOST_PEOPLE})
    courses = {course.pk: course for course in scope.courses()}
    plan = solve(problem_of(scope, standings, list(courses.values())))
    seats = {seat.trainee.id: seat for seat in plan.seats}
    reasons = {trainee.id: why for trainee, why in plan.left_over.items()}
    left = [standing for standing in standings if standing.pk in reasons]
    opens = cases_open_from(left)
    proposed = [
        Proposed(standing, courses[seat.offer.id], seat.days_spare)
        for standing in standings
        if (seat := seats.get(standing.pk))
    ]
    proposed.sort(key=lambda each: (each.course.first_day, each.course.pk))
    left_over = [LeftOver(standing, reasons[standing.pk], opens.get(standing.pk)) for standing in left]
    return Proposal(due_by, proposed, left_over, plan.proved_best)
