from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from competency.oversight.models import ChecklistItem, ChecklistVersion
from core.notices.kinds import Kind
from core.notices.models import Notice


def _is_mended(notices: Sequence[Notice]) -> list[Notice]:
    """Or retired. The event names the checklist, and the text of a rule that the slip replaced."""
    items = ChecklistItem.objects.filter(version__in=ChecklistVersion.objects.current())
    resting = {
        (str(pk), str(text)) for pk, text in items.values_list("version__checklist", "clause__version")
    }
    return [each for each in notices if tuple(each.event.split("/")) not in resting]


OVERTAKEN = Kind(
    "checklist.overtaken",
    _("Correction slip %(number)s changes %(rule)s. Bring the checklist “%(checklist)s” into line with it."),
    for_officers=True,
    ends_when=_is_mended,
)
EVIDENCE_VOIDED = Kind(
    "evidence.assessment_voided",
    _("The assessment of %(person)s on %(day)s has been voided, and a signature relied on it. Review it."),
    urgent=True,
)
