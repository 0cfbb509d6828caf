"""Who may ask, and who may take each step."""

from django.utils.translation import gettext as _

from competency.roster.applications.rules import TRANSITIONS, Overtaken, Party, Step
from competency.roster.models import Application
from competency.roster.stations.permissions import check_keeper
from core.errors import Forbidden, Refusal
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind


def check_ask(person: Person) -> Place:
    """Gives their station."""
    if person.place is None or person.place.kind != PlaceKind.STATION:
        raise Forbidden("no_station", _("Only those who are posted at a station can apply here."))
    return person.place


def check_step(actor: Person, application: Application, step: Step) -> None:
    """The application comes from `queries.judged`."""
    transition = TRANSITIONS[step]
    _check_party(actor, application, transition.by)
    if application.state not in transition.starts:
        message = _("This application is marked “%(state)s”, so that cannot be done now.")
        raise Refusal("wrong_state", message % {"state": application.get_state_display()})
    if application.overtaken and step != Step.WITHDRAW:
        why = Overtaken(application.overtaken).label
        raise Refusal("overtaken", f"{_('This can no longer be granted.')} {why}")


def _check_party(actor: Person, application: Application, party: Party) -> None:
    if party == Party.APPLICANT and actor.pk != application.person_id:
        raise Forbidden("no_authority", _("Only the applicant can withdraw an application."))
    if party == Party.COLLEAGUE and actor.pk != application.colleague_id:
        raise Forbidden("no_authority", _("Only the colleague who was asked can answer."))
    if party == Party.DECIDER:
        if actor.pk in (application.person_id, application.colleague_id):
            raise Forbidden(
                "own_application", _("You are named in this application, so someone else decides it.")
            )
        check_keeper(actor, application.station)
