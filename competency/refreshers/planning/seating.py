"""A plan's seats as they are handed out, and the true reason for each seat that someone does not get."""

from collections.abc import Iterable

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.refreshers.planning.rules import Offer, Problem, Seat, Trainee, by_team, urgency


class Why(TextChoices):
    NO_COURSE = "no_course", _("No course ends in time")
    NO_SEAT = "no_seat", _("No seat is free in time")
    STRENGTH = "below_minimum", _("The station would fall below its minimum strength")


LEFT_BECAUSE = {
    Why.NO_COURSE: _("No course is open that they could attend."),
    Why.NO_SEAT: _("Every seat is booked, or goes to someone who lapses no later."),
    Why.STRENGTH: _("A seat for them would leave a station below its minimum strength."),
}


class Chosen(TextChoices):
    IN_TIME = "in_time", _("The course ends in time.")
    FIRST_COURSE = "first_course", _("No course ends in time. This one ends the lapse soonest.")
    EARLIER_FULL = "earlier_full", _("The earlier courses are full. This seat ends the lapse.")
    STRENGTH = "below_minimum", _("An earlier course would leave the station below its minimum strength.")


class Seating:
    def __init__(self, problem: Problem, seats: Iterable[Seat]) -> None:
        self.problem = problem
        self.seats = {seat.trainee: seat for seat in seats}
        self._teams = by_team(self.seats.values())
        self._courses: dict[Offer, list[Seat]] = {offer: [] for offer in problem.offers}
        for seat in self.seats.values():
            self._courses[seat.offer].append(seat)

    def complete(self) -> dict[Trainee, Why]:
        """Seats whoever still fits, if need be in place of someone who lapses later. Gives the rest.

        A plan that was proved the best has no such person. One for which time ran out may have.
        """
        while True:
            left_over: dict[Trainee, Why] = {}
            changed = sum(map(self._bring_forward, list(self.seats.values()))) > 0
            for trainee in sorted(set(self.problem.trainees) - set(self.seats), key=urgency):
                if why := self._seat(trainee):
                    left_over[trainee] = why
                else:
                    changed = True
            if not changed:
                return left_over

    def reason_for(self, seat: Seat) -> Chosen:
        if seat.days_spare >= 0:
            return Chosen.IN_TIME
        if not (earlier := self._earlier(seat)):
            return Chosen.FIRST_COURSE
        return Chosen.STRENGTH if any(self._has_room(each.offer) for each in earlier) else Chosen.EARLIER_FULL

    def _earlier(self, seat: Seat) -> list[Seat]:
        possible = self.problem.seats_for(seat.trainee)
        return [each for each in possible if each.offer.last_day < seat.offer.last_day]

    def _bring_forward(self, seat: Seat) -> bool:
        if seat.days_spare < 0:
            for each in self._with_room(self._earlier(seat)):
                if self._keeps_strength(each, seat):
                    self._give(each, seat)
                    return True
        return False

    def _with_room(self, seats: list[Seat]) -> list[Seat]:
        """The best first."""
        free = [seat for seat in seats if self._has_room(seat.offer)]
        return sorted(free, key=lambda seat: self.problem.costs([seat]))

    def _seat(self, trainee: Trainee) -> Why | None:
        possible = self.problem.seats_for(trainee)
        ways: list[tuple[Seat, Seat | None]] = [(seat, None) for seat in self._with_room(possible)]
        held = [
            (seat, other)
            for seat in possible
            for other in self._courses[seat.offer]
            if other.trainee.last_day > trainee.last_day
        ]
        ways += sorted(held, key=lambda way: urgency(way[1].trainee), reverse=True)
        for seat, other in ways:
            if self._keeps_strength(seat, other):
                self._give(seat, other)
                return None
        return Why.STRENGTH if ways else Why.NO_SEAT if possible else Why.NO_COURSE

    def _has_room(self, offer: Offer) -> bool:
        return len(self._courses[offer]) < offer.seats

    def _keeps_strength(self, seat: Seat, instead_of: Seat | None) -> bool:
        for team in seat.trainee.teams | (instead_of.trainee.teams if instead_of else set()):
            seats = [each for each in self._teams.get(team, []) if each != instead_of]
            if self.problem.culprits(team, [*seats, seat] if team in seat.trainee.teams else seats):
                return False
        return True

    def _give(self, seat: Seat, instead_of: Seat | None) -> None:
        if instead_of:
            del self.seats[instead_of.trainee]
            for held in self._lists_of(instead_of):
                held.remove(instead_of)
        self.seats[seat.trainee] = seat
        for held in self._lists_of(seat):
            held.append(seat)

    def _lists_of(self, seat: Seat) -> list[list[Seat]]:
        return [self._courses[seat.offer], *(self._teams.setdefault(team, []) for team in seat.trainee.teams)]
