"""Accepting a plan. The records may have moved since it was proposed, so it is checked again."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.models import Booking, Course
from competency.refreshers.planning.proposal import problem_of
from competency.refreshers.planning.rules import Problem, Seat, urgency
from competency.refreshers.planning.scope import Scope, has_seat, horizon
from core.audit import ledger
from core.errors import Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from core.staff.roles import Role


class Change(TextChoices):
    NOT_DUE = "not_due", _("Already booked, or no longer due among your staff")
    UNSUITABLE = (
        "course_unsuitable",
        _("The course is no longer open, or does not suit their cadre or validity"),
    )
    FULL = "course_full", _("The course has filled")
    STRENGTH = "below_minimum", _("The station would fall below its minimum strength")
    ON_LEAVE = "on_leave", _("They have since been given leave during the course")


@dataclass(frozen=True)
class NotBooked:
    person: Person
    course: Course
    why: Change


@dataclass(frozen=True)
class Accepted:
    booked: list[Booking]
    not_booked: list[NotBooked]
    # The employee IDs of those whose seat took the place of leave.
    over_leave: Sequence[str] = ()


@ledger.writing()
def accept(
    *,
    actor: Person,
    pairs: Sequence[tuple[Course, Person]],
    leave_seen: Mapping[int, Collection[date]] | None = None,
) -> Accepted:
    """Books every seat that still holds. Nobody is put on a waiting list.

    `leave_seen` is, by person, the leave that the plan said they would lose. They then lose no other.
    """
    require_anywhere(actor, Role.TI)
    wanted = {person.pk: course.pk for course, person in pairs}
    if len(wanted) < len(pairs):
        raise Refusal("named_twice", _("Someone is named twice."))
    scope = Scope(actor)
    due = scope.due(horizon()).filter(~has_seat(), person__in=list(wanted)).select_related("person")
    changes, seats = _changes(problem_of(scope, list(due), list(scope.courses())), wanted, leave_seen or {})
    kept = [(course, person) for course, person in pairs if person.pk not in changes]
    dropped = [NotBooked(each, course, changes[each.pk]) for course, each in pairs if each.pk in changes]
    losing = {seat.trainee.id for seat in seats if seat.leave_lost}
    over_leave = [person.employee_id for _course, person in kept if person.pk in losing]
    return Accepted(nominate_all(actor=actor, pairs=kept), dropped, over_leave)


def _changes(
    problem: Problem, wanted: dict[int, int], leave_seen: Mapping[int, Collection[date]]
) -> tuple[dict[int, Change], list[Seat]]:
    """Why some of the seats no longer hold, and those that do."""
    changes = dict.fromkeys(wanted, Change.NOT_DUE)
    seats: list[Seat] = []
    taken: Counter[int] = Counter()
    for trainee in sorted(problem.trainees, key=urgency):
        seat = next(
            (each for each in problem.seats_for(trainee) if each.offer.id == wanted[trainee.id]), None
        )
        if seat is None:
            changes[trainee.id] = Change.UNSUITABLE
        elif trainee.id in leave_seen and set(seat.leave_lost) - set(leave_seen[trainee.id]):
            changes[trainee.id] = Change.ON_LEAVE
        elif taken[seat.offer.id] >= seat.offer.seats:
            changes[trainee.id] = Change.FULL
        else:
            changes[trainee.id] = Change.STRENGTH
            taken[seat.offer.id] += 1
            seats.append(seat)
    seats = problem.within_strength(seats)
    for seat in seats:
        del changes[seat.trainee.id]
    return changes, seats
