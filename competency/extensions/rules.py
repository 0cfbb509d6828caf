"""The local extension case as one table: SR 93(1)/1(b). What is not in the table cannot happen."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.limits import Route
from core.staff.roles import Role


class State(TextChoices):
    EXAMINING = "examining", _("With the examiners")
    COUNTERSIGNING = "countersigning", _("With the countersigner")
    GRANTED = "granted", _("Granted")
    REFUSED = "refused", _("Refused")
    FAILED = "failed", _("Not satisfactory")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    CLOSED = "closed", _("Closed")


class Action(TextChoices):
    ENDORSE = "endorse", _("Satisfactory, and recommended")
    FAIL = "fail", _("Not satisfactory")
    GRANT = "grant", _("Granted")
    REFUSE = "refuse", _("Refused")
    SEND_BACK = "send_back", _("Sent back")
    WITHDRAW = "withdraw", _("Withdrawn")
    CLOSE = "close", _("Closed")


class Part(Enum):
    FIRST_EXAMINER = "either of two joint examiners, while neither has signed"
    LAST_EXAMINER = "the one examiner who has yet to sign"
    COUNTERSIGNER = "the countersigner of the route"
    TI = "the sectional TI"
    REGISTER = "no person: a change in the register that leaves nothing to extend"


# fmt: off
TRANSITIONS = {
    # In this state,       this action,      taken by,             leads to
    (State.EXAMINING,      Action.ENDORSE,   Part.FIRST_EXAMINER): State.EXAMINING,
    (State.EXAMINING,      Action.ENDORSE,   Part.LAST_EXAMINER):  State.COUNTERSIGNING,
    (State.EXAMINING,      Action.FAIL,      Part.FIRST_EXAMINER): State.FAILED,
    (State.EXAMINING,      Action.FAIL,      Part.LAST_EXAMINER):  State.FAILED,
    (State.EXAMINING,      Action.WITHDRAW,  Part.TI):             State.WITHDRAWN,
    (State.EXAMINING,      Action.CLOSE,     Part.REGISTER):       State.CLOSED,
    (State.COUNTERSIGNING, Action.GRANT,     Part.COUNTERSIGNER):  State.GRANTED,
    (State.COUNTERSIGNING, Action.REFUSE,    Part.COUNTERSIGNER):  State.REFUSED,
    (State.COUNTERSIGNING, Action.SEND_BACK, Part.COUNTERSIGNER):  State.EXAMINING,
    (State.COUNTERSIGNING, Action.WITHDRAW,  Part.TI):             State.WITHDRAWN,
    (State.COUNTERSIGNING, Action.CLOSE,     Part.REGISTER):       State.CLOSED,
}
# fmt: on
OPEN_STATES = (State.EXAMINING, State.COUNTERSIGNING)
FINDINGS = (Action.ENDORSE, Action.FAIL)
DECISIONS = (Action.GRANT, Action.REFUSE, Action.SEND_BACK)


class Closure(TextChoices):
    """Why the register closed a case. Each is the code with which an extension would now be refused."""

    SUPERSEDED = "superseded", _("A newer certificate has replaced this one.")
    REVOKED = "revoked", _("The certificate was revoked.")
    VOIDED = "voided", _("The certificate was voided.")
    LEFT_SERVICE = "left_service", _("The holder has left service.")
    NOT_OPERATING = "not_operating", _("The holder no longer has an operating post.")
    NO_LOCAL_ROUTE = "no_local_route", _("The holder's post or grade no longer allows a local extension.")
    YEAR_USED = "year_used", _("Nothing is left of the one year of extension.")
    FAILED_REFRESHER = "failed_refresher", _("The holder went to the refresher course and failed it.")


@dataclass(frozen=True)
class Position:
    """Where a case stands. `endorsed` are the examiners who have endorsed since it was last sent back."""

    state: State
    route: Route
    endorsed: Collection[str]

    @property
    def unsigned(self) -> list[Role]:
        """In the order of signing."""
        if self.state not in OPEN_STATES:
            return []
        return [
            *(role for role in self.route.examiners if role not in self.endorsed),
            self.route.countersigner,
        ]

    @property
    def awaited(self) -> list[Role]:
        """Whose turn it is."""
        return [
            role
            for role in self.unsigned
            if self.after(Action.ENDORSE, role) or self.after(Action.GRANT, role)
        ]

    def after(self, action: Action, role: str | None) -> State | None:
        """The next state, or None if that role may not do that now. No role stands for the register."""
        found = (TRANSITIONS.get((self.state, action, part)) for part in self._parts_of(role))
        return next((state for state in found if state), None)

    def _parts_of(self, role: str | None) -> list[Part]:
        examiners = self.unsigned[:-1]
        plays = {
            Part.FIRST_EXAMINER: role in examiners and len(examiners) > 1,
            Part.LAST_EXAMINER: [role] == examiners,
            Part.COUNTERSIGNER: role == self.route.countersigner,
            Part.TI: role == Role.TI,
            Part.REGISTER: role is None,
        }
        return [part for part in Part if plays[part]]


def roles_for(action: Action, route: Route) -> tuple[Role, ...]:
    """Whose action it is, at whatever point in the case."""
    if action in FINDINGS:
        return route.examiners
    return (route.countersigner,) if action in DECISIONS else (Role.TI,)
