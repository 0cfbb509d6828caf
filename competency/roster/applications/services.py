"""The steps of an application, each by `rules.TRANSITIONS`."""

from collections.abc import Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from competency.roster.absences.services import enter_absence
from competency.roster.applications.asking import within_limit
from competency.roster.applications.notices import tell_next
from competency.roster.applications.permissions import check_step
from competency.roster.applications.queries import in_full
from competency.roster.applications.rules import TRANSITIONS, Step
from competency.roster.models import Application, Route
from competency.roster.models.application import UNDECIDED
from competency.roster.relief.openings import Choice
from competency.roster.relief.services import writing_with_relief
from competency.roster.swaps.services import swap
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Person

_ACTIONS = {
    Step.AGREE: "application.agreed",
    Step.DECLINE: "application.declined",
    Step.GRANT: "application.granted",
    Step.REFUSE: "application.refused",
    Step.WITHDRAW: "application.withdrawn",
}


@ledger.writing()
def agree(*, actor: Person, application: Application) -> Application:
    return _take(actor, _ready(actor, application, Step.AGREE), Step.AGREE)


@ledger.writing()
def decline(*, actor: Person, application: Application) -> Application:
    return _take(actor, _ready(actor, application, Step.DECLINE), Step.DECLINE)


@ledger.writing()
def withdraw(*, actor: Person, application: Application) -> Application:
    return _take(actor, _ready(actor, application, Step.WITHDRAW), Step.WITHDRAW)


@ledger.writing()
def refuse(*, actor: Person, application: Application, reason: str) -> Application:
    application = _ready(actor, application, Step.REFUSE)
    application.reason = within_limit(reason, "reason")
    if not application.reason:
        raise Refusal("no_reason", _("Say why it is refused."), field="reason")
    return _take(actor, application, Step.REFUSE)


def grant(
    *,
    actor: Person,
    application: Application,
    relievers: Sequence[Choice] | None = None,
    route: Route = Route.SERVER,
) -> Application:
    """Enters the leave with its relievers, or swaps the duties. All of it is done, or none."""
    with writing_with_relief(actor, route):
        application = _ready(actor, application, Step.GRANT)
        if not (application.duty and application.other):
            _enter_leave(actor, application, relievers, route)
            return _take(actor, application, Step.GRANT)
        # Raised only after the transaction, which holds the record of the gate's refusal.
        try:
            swap(actor=actor, duty=application.duty, other=application.other, route=route)
        except Refusal as refusal:
            refused = refusal
        else:
            return _take(actor, application, Step.GRANT)
    raise refused


def _enter_leave(
    actor: Person, application: Application, relievers: Sequence[Choice] | None, route: Route
) -> None:
    enter_absence(
        actor=actor,
        person=application.person,
        kind=application.kind,
        first_day=application.first_day,
        last_day=application.last_day,
        relievers=relievers,
        route=route,
    )


def _ready(actor: Person, application: Application, step: Step) -> Application:
    application = in_full().get(pk=application.pk)
    check_step(actor, application, step)
    return application


def _take(actor: Person, application: Application, step: Step) -> Application:
    before, application.state = application.state, TRANSITIONS[step].ends
    if application.state not in UNDECIDED:
        application.closed_by, application.closed_at, application.overtaken = actor, timezone.now(), ""
    ledger.save(application, _ACTIONS[step], actor)
    tell_next(application, before)
    return application
