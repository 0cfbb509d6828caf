from collections.abc import Sequence

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from core.dates import show
from core.notices.kinds import Kind
from core.notices.models import Notice
from quizzes.rulebook.circulation import unacknowledged
from quizzes.rulebook.models import Acknowledgement, BookAct, Document


def names_of(document: Document) -> dict[str, str]:
    """For a notice's data, so that each reader gets it in their own language."""
    names = {}
    for key, language in (("name", "en"), ("name_hi", "hi")):
        with translation.override(language):
            names[key] = f"{document} ({document.subject})"
    return names


def _is_not_owed(notices: Sequence[Notice]) -> list[Notice]:
    """It is acknowledged, voided or over, or its reader has moved out of its reach."""
    owed = unacknowledged({each.recipient_id for each in notices})
    links = {pk: {each.get_absolute_url() for each in theirs} for pk, theirs in owed.items()}
    return [each for each in notices if each.link not in links.get(each.recipient_id, ())]


def _paper_is_voided(notices: Sequence[Notice]) -> list[Notice]:
    standing = Acknowledgement.objects.not_voided().filter(circular__voiding=None)
    signed = standing.filter(signature__among={each.record_id for each in notices})
    found = set(signed.values_list("person", "signature"))
    return [each for each in notices if (each.recipient_id, each.record_id) not in found]


def _day_has_changed_again(notices: Sequence[Notice]) -> list[Notice]:
    acts = BookAct.objects.filter(pk__among={each.record_id for each in notices})
    days = dict(acts.values_list("pk", "slip__in_force_on"))
    return [each for each in notices if show(days.get(each.record_id)) != each.data["day"]]


TO_ACKNOWLEDGE = Kind(
    "slip.to_acknowledge",
    _("Correction slip %(number)s changes %(rules)s. Read it and acknowledge it."),
    ends_when=_is_not_owed,
)
REDATED = Kind(
    "slip.redated",
    _("Correction slip %(number)s is in force from %(day)s, not from %(was)s."),
    ends_when=_day_has_changed_again,
)
CIRCULAR_ISSUED = Kind(
    "circular.to_acknowledge",
    _("%(name)s has been issued. Read it and acknowledge it."),
    ends_when=_is_not_owed,
)
CIRCULAR_VOIDED = Kind(
    "circular.voided",
    _("%(name)s, which you acknowledged, has been voided: %(reason)s"),
    outside=_("%(name)s, which you acknowledged, has been voided."),
)
FROM_PAPER = Kind(
    "acknowledgement.from_paper",
    _("%(by)s recorded that you signed for %(name)s on paper on %(day)s. If you did not, tell your TI."),
    ends_when=_paper_is_voided,
)
OWED_AGAIN = Kind(
    "acknowledgement.voided",
    _("Read and acknowledge %(name)s. Your earlier acknowledgement was voided: %(reason)s"),
    ends_when=_is_not_owed,
    outside=_("Read and acknowledge %(name)s. Your earlier acknowledgement was voided."),
)
