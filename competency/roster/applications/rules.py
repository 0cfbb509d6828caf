"""The life of an application. Pure: no database and no clock."""

from enum import StrEnum, auto
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.roster.models.application import ApplicationState as State


class Step(StrEnum):
    AGREE = auto()
    DECLINE = auto()
    GRANT = auto()
    REFUSE = auto()
    WITHDRAW = auto()


class Party(StrEnum):
    APPLICANT = auto()
    COLLEAGUE = auto()
    DECIDER = auto()


class Transition(NamedTuple):
    by: Party
    starts: tuple[State, ...]
    ends: State


# Leave begins as WAITING, and an exchange WITH_COLLEAGUE.
TRANSITIONS = {
    Step.AGREE: Transition(Party.COLLEAGUE, (State.WITH_COLLEAGUE,), State.WAITING),
    Step.DECLINE: Transition(Party.COLLEAGUE, (State.WITH_COLLEAGUE, State.WAITING), State.DECLINED),
    Step.GRANT: Transition(Party.DECIDER, (State.WAITING,), State.GRANTED),
    Step.REFUSE: Transition(Party.DECIDER, (State.WAITING,), State.REFUSED),
    Step.WITHDRAW: Transition(Party.APPLICANT, (State.WITH_COLLEAGUE, State.WAITING), State.WITHDRAWN),
}


class Overtaken(TextChoices):
    """Why an undecided application can no longer be granted."""

    LEFT_SERVICE = "left_service", _("Someone named in it has left service by then.")
    TRANSFERRED = "transferred", _("The applicant is posted at another station by then.")
    LEAVE_ENTERED = "leave_entered", _("Leave or another absence is already entered for some of these days.")
    DUTY_CHANGED = "duty_changed", _("One of the two duties has changed since.")
    DAY_PASSED = "day_passed", _("Its time has passed.")
