"""The steps as one person sees them now."""

from dataclasses import dataclass

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.roster.models import Duty
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from dfcc_training.portal.setup.steps import STEPS, Step

_NAMES_SHOWN = 3


class Progress(TextChoices):
    DONE = "done", _("Done")
    TO_DO = "to_do", _("To do")
    LATER = "later", _("Later")


@dataclass(frozen=True)
class Line:
    step: Step
    progress: Progress
    waits_for: list[Step]
    # Labels and addresses, where the user can take the step now.
    links: list[tuple[str, str]]
    # Whom to ask, where it is for someone else.
    people: list[Person]


@dataclass(frozen=True)
class Checklist:
    lines: list[Line]

    @property
    def required(self) -> list[Line]:
        return [line for line in self.lines if line.step.required]

    @property
    def steps_done(self) -> int:
        return sum(line.progress == Progress.DONE for line in self.required)

    @property
    def complete(self) -> bool:
        return self.steps_done == len(self.required)

    @property
    def own(self) -> list[Line]:
        return [line for line in self.lines if line.links]


def checklist_for(user: Person) -> Checklist:
    left = {step.code: step for step in STEPS if not step.is_done()}
    return Checklist([_line(step, left, user) for step in STEPS])


def _line(step: Step, left: dict[str, Step], user: Person) -> Line:
    if step.code not in left:
        return Line(step, Progress.DONE, [], [], [])
    if waits_for := [left[code] for code in step.after if code in left]:
        return Line(step, Progress.LATER, waits_for, [], [])
    if user.holds(*step.roles):
        links = [(str(action.label), action.address(user)) for action in step.actions]
        return Line(step, Progress.TO_DO, [], links, [])
    held = Appointment.objects.in_force().filter(role__in=step.roles)
    people = Person.objects.visible_to(user).filter(pk__in=held.values("person"))
    return Line(step, Progress.TO_DO, [], [], list(people[:_NAMES_SHOWN]))


def for_home(user: Person) -> dict[str, Checklist | list[Line]]:
    """An administrator sees it all until it is done. Officers see their own steps, until the first duty."""
    if user.holds(Role.ADMIN):
        is_set_up = all(step.is_done() for step in STEPS if step.required)
        return {} if is_set_up else {"checklist": checklist_for(user)}
    if any(user.holds(*step.roles) for step in STEPS) and not Duty.objects.exists():
        return {"own_steps": checklist_for(user).own}
    return {}
