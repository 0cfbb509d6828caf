"""The checks on giving many shifts at once, made under the lock. Nothing is written."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from competency.roster.cautions.queries import current_limits
from competency.roster.duties.wanted import Wanted
from competency.roster.models import Duty
from competency.roster.relief.openings import Choice, Opening
from competency.roster.relief.pool import CLOSE_BY, really_worked
from competency.roster.relief.rules import Obstacle, obstacle_to, takes_rest, too_close
from competency.roster.relief.vacancies import Vacancies
from competency.roster.rules import State
from competency.roster.stations import permissions
from core.dates import clock_of, this_minute
from core.errors import Forbidden, Refusal
from core.staff.models import Actor, Person
from core.staff.posts import post_as


def refused(choice: Choice, code: str, why: str) -> Refusal:
    message = _("Nothing is saved. %(person)s cannot be given %(shift)s. %(why)s")
    kind = Forbidden if code == "no_authority" else Refusal
    return kind(code, message % {"person": choice.person, "shift": choice.opening, "why": why})


class Giving:
    def __init__(self, actor: Actor, choices: Sequence[Choice]) -> None:
        now, self._actor, self._kept = this_minute(), actor, permissions.stations_kept_by(actor)
        self._choices: list[tuple[Choice, Person]] = []
        for choice in choices:
            opening = choice.opening
            if opening.station.pk not in self._kept:
                permissions.check_keeper(actor, opening.station)
            if choice.person and opening.ends_at <= now:
                raise refused(choice, "duty_ended", _("The shift is over."))
            if choice.person:
                left = replace(opening, starts_at=max(opening.starts_at, now))
                self._choices.append((replace(choice, opening=left), choice.person))
        self.holders = {pk for choice, _person in self._choices if (pk := choice.opening.holder_id)}
        self.already: list[Duty] = []
        self.new: list[Choice] = []

    def check(self) -> tuple[list[Wanted], list[Duty]]:
        """The duties to make, one for each of `new`, and the rest days that they take."""
        if not self._choices:
            return [], []
        days = [choice.opening.day for choice, _person in self._choices]
        vacancies = Vacancies(
            {choice.opening.station for choice, _person in self._choices}, min(days), max(days)
        )
        people = {person.pk for _choice, person in self._choices}
        self._check_findable(people)
        self._diary: dict[int, list[Duty]] = defaultdict(list)
        near = Duty.objects.filter(
            state=State.ACTIVE, day__range=(min(days) - CLOSE_BY, max(days) + CLOSE_BY)
        )
        for duty in near.filter(person__in=people).select_related("person", "station"):
            self._diary[duty.person_id].append(duty)
        self._worked, self._least_rest = really_worked(people), current_limits().rest_between
        self._taken: dict[int, list[Opening]] = defaultdict(list)
        rests: dict[int, Duty] = {}
        wanted, stopped = [], set()
        for choice, person in self._choices:
            opening = choice.opening
            if (given := vacancies.given_to(person, opening)) and given not in self.already:
                self.already.append(given)
                continue
            relieves = vacancies.stopped_duty(opening)
            if not vacancies.claim(opening) or (relieves and relieves in stopped):
                raise refused(choice, "not_empty", _("That shift is no longer unmanned."))
            self._check_free(choice, person)
            rests |= {rest.pk: rest for rest in self._rests_taken(choice, person)}
            stopped.add(relieves)
            self.new.append(choice)
            wanted.append(_wanted(opening, person, vacancies.code_of(opening), relieves))
        return wanted, list(rests.values())

    def _check_findable(self, people: set[int]) -> None:
        """First, since the other refusals tell where someone is."""
        if isinstance(self._actor, Person):
            found = Person.objects.findable_by(self._actor).filter(pk__in=people)
            if people - set(found.values_list("pk", flat=True)):
                raise Forbidden(
                    "no_authority", _("You can roster only the operating staff of your own unit.")
                )

    def _check_free(self, choice: Choice, person: Person) -> None:
        opening = choice.opening
        if person.pk == opening.holder_id:
            raise refused(choice, "same_person", _("The reliever must be someone else."))
        near = [duty for duty in self._diary[person.pk] if abs(duty.day - opening.day) <= CLOSE_BY]
        if obstacle := obstacle_to(opening, [*near, *self._worked[person.pk]], self._least_rest):
            code = "short_rest" if obstacle == Obstacle.NOT_RESTED else "clash"
            raise refused(
                choice, code, _("%(obstacle)s. Choose someone else.") % {"obstacle": obstacle.label}
            )
        for other in self._taken[person.pk]:
            if too_close(opening, other, self._least_rest):
                why = _("They are also chosen for %(shift)s, which leaves too little rest.")
                raise refused(choice, "short_rest", why % {"shift": other})
        self._taken[person.pk].append(opening)

    def _rests_taken(self, choice: Choice, person: Person) -> list[Duty]:
        rests = [duty for duty in self._diary[person.pk] if takes_rest(choice.opening, duty)]
        if any(rest.station_id not in self._kept for rest in rests):
            why = _(
                "The rest day is on another station's roster. Ask its station in-charge or its TI to free it."
            )
            raise refused(choice, "no_authority", why)
        if rests and not choice.take_rest_day:
            raise refused(
                choice, "rest_day", _("It is their rest day. Agree to take it, or choose someone else.")
            )
        return rests


def _wanted(opening: Opening, person: Person, code: str, relieves: Duty | None) -> Wanted:
    post = relieves.post if relieves else post_as(opening.cadre, person.post)
    hours = clock_of(opening.starts_at), clock_of(opening.ends_at)
    return Wanted(
        person, opening.station, opening.day, code, *hours, post, relieves=relieves, as_relief=not relieves
    )
