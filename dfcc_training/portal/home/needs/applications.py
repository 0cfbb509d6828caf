"""Applications for leave or an exchange that wait for the reader."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from competency.roster.applications.queries import waiting_for
from competency.roster.models import Application
from competency.roster.stations.permissions import WRITERS
from core.dates import DAY, today
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader


def waiting(reader: Reader) -> Iterator[Need]:
    user = reader.user
    for application in waiting_for(user) if user.post or user.holds(*WRITERS) else ():
        soon = application.first_day <= today() + DAY
        yield Need(
            rank=Rank(Urgency.ROSTER if soon else Urgency.SIGNATURE, application.first_day),
            tone="warn",
            headline=_headline(application, to_answer=application.colleague == user),
            detail=application.days,
            action=Action(
                _("Agree or decline") if application.colleague == user else _("Decide"),
                application.get_absolute_url(),
            ),
            person_id=application.person_id,
        )


def _headline(application: Application, *, to_answer: bool) -> str:
    if application.colleague is None:
        return _("Asks for leave")
    if to_answer:
        return _("Asks to exchange duties with you")
    return _("Asks to exchange duties with %(colleague)s") % {"colleague": application.colleague.name}
