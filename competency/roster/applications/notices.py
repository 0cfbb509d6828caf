"""Each step tells whoever is next."""

from collections.abc import Sequence

from django.db.models import Exists, OuterRef, Q
from django.utils.translation import gettext_lazy as _

from competency.roster import rules
from competency.roster.applications.queries import first_deciders, judged, still_open
from competency.roster.applications.rules import Overtaken
from competency.roster.displacement.queries import waiting
from competency.roster.models import Absence, Application, ApplicationState
from competency.roster.rules import WEEK
from core.dates import today
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.models import Person


def _has_moved_on(notices: Sequence[Notice]) -> list[Notice]:
    found = still_open().filter(pk__among=_named_in(notices))
    standing = {_event(pk, state) for pk, state in found.values_list("pk", "state")}
    return [each for each in notices if each.event not in standing]


def _is_cut_short(notices: Sequence[Notice]) -> list[Notice]:
    whole = Absence.objects.standing().filter(
        person=OuterRef("person"), first_day=OuterRef("first_day"), last_day__gte=OuterRef("last_day")
    )
    days = OuterRef("first_day"), OuterRef("last_day")
    taken = waiting().filter(person=OuterRef("person"), kind=rules.Kind.LEAVE, day__range=days)
    taken = taken.exclude(displacement__cause__startswith="absence:")
    found = Application.objects.filter(Exists(whole), ~Exists(taken), pk__among=_named_in(notices))
    standing = {_event(pk, state) for pk, state in found.values_list("pk", "state")}
    return [each for each in notices if each.event not in standing]


def _is_no_longer_overtaken(notices: Sequence[Notice]) -> list[Notice]:
    """What overtook it was undone, or it has been withdrawn."""
    found = judged().filter(~Q(overtaken=""), pk__among=_named_in(notices))
    standing = set(found.values_list("pk", flat=True))
    return [each for each in notices if int(each.data["application"]) not in standing]


def _named_in(notices: Sequence[Notice]) -> set[int]:
    return {int(each.data["application"]) for each in notices}


LEAVE_ASKED = Kind(
    "application.leave_asked", _("%(person)s asks for leave: %(days)s."), ends_when=_has_moved_on
)
EXCHANGE_PROPOSED = Kind(
    "application.exchange_proposed",
    _("%(applicant)s asks to exchange duties with you: %(days)s. Agree or decline."),
    ends_when=_has_moved_on,
)
EXCHANGE_ASKED = Kind(
    "application.exchange_asked",
    _("%(person)s and %(colleague)s ask to exchange duties: %(days)s."),
    ends_when=_has_moved_on,
)
AGREED = Kind(
    "application.agreed",
    _("%(colleague)s agrees to the exchange of %(days)s. Keep to your own duty until it is granted."),
    ends_when=_has_moved_on,
)
DECLINED = Kind("application.declined", _("%(colleague)s has declined the exchange of %(days)s."))
EXCHANGE_WITHDRAWN = Kind(
    "application.exchange_withdrawn", _("%(applicant)s no longer asks for the exchange of %(days)s.")
)
LEAVE_GRANTED = Kind(
    "application.leave_granted", _("Your leave is granted: %(days)s."), ends_when=_is_cut_short
)
# The reason stays on the page, since mail may be read by others.
LEAVE_REFUSED = Kind("application.leave_refused", _("Your leave is refused: %(days)s. Open it to read why."))
EXCHANGE_REFUSED = Kind(
    "application.exchange_refused", _("Your exchange of duties is refused: %(days)s. Open it to read why.")
)


OVERTAKEN = Kind(
    "application.overtaken",
    _("The application for %(days)s can no longer be granted. %(why)s"),
    {"why": Overtaken.choices},
    ends_when=_is_no_longer_overtaken,
)


def tell_of_overtaken() -> None:
    """Or they would wait for an answer that nobody can give. Each hears once."""
    lately = judged().undecided().filter(~Q(overtaken=""), last_day__gte=today() - WEEK)
    for application in lately.select_related("person", "colleague"):
        waits = application.parties if application.state == ApplicationState.WAITING else [application.person]
        tell(
            OVERTAKEN,
            [each for each in waits if not each.has_left],
            event=application.pk,
            link=application.get_absolute_url(),
            application=application.pk,
            days=application.days,
            why=application.overtaken,
        )


def tell_next(application: Application, before: str = "") -> None:
    """`duty_changes` tells of a granted exchange, with the new hours. It adds nothing to granted leave."""
    applicant, colleague = [application.person], application.parties[1:]
    match application.state:
        case ApplicationState.WITH_COLLEAGUE:
            _tell(EXCHANGE_PROPOSED, colleague, application)
        case ApplicationState.WAITING:
            kind = EXCHANGE_ASKED if colleague else LEAVE_ASKED
            _tell(kind, first_deciders(application), application, person=application.person)
            _tell(AGREED, applicant if colleague else [], application)
        case ApplicationState.DECLINED:
            _tell(DECLINED, applicant, application)
        case ApplicationState.GRANTED if not colleague:
            _tell(LEAVE_GRANTED, applicant, application)
        case ApplicationState.REFUSED:
            _tell(EXCHANGE_REFUSED if colleague else LEAVE_REFUSED, application.parties, application)
        case ApplicationState.WITHDRAWN if before == ApplicationState.WAITING:
            _tell(EXCHANGE_WITHDRAWN, colleague, application)


def _tell(kind: Kind, to: list[Person], application: Application, **more: object) -> None:
    tell(
        kind,
        to,
        event=_event(application.pk, application.state),
        link=application.get_absolute_url(),
        application=application.pk,
        applicant=application.person,
        colleague=application.colleague,
        days=application.days,
        **more,
    )


def _event(pk: int, state: str) -> str:
    return f"{pk} {state}"
