from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from core.dates import show
from core.notices.kinds import Kind
from core.notices.models import Notice
from quizzes.rulebook.circulation import readers
from quizzes.rulebook.models import BookAct


def _slip_is_acknowledged(notices: Sequence[Notice]) -> list[Notice]:
    """Or its reader has no operating post any more, and so need not."""
    owing = readers().filter(pk__among={each.recipient_id for each in notices}).order_by()
    done = set(owing.values_list("pk", "acknowledgements__slip"))
    staff = {reader for reader, _slip in done}
    return [
        each
        for each in notices
        if each.recipient_id not in staff or (each.recipient_id, each.record_id) in done
    ]


def _day_has_changed_again(notices: Sequence[Notice]) -> list[Notice]:
    acts = BookAct.objects.filter(pk__among={each.record_id for each in notices})
    days = dict(acts.values_list("pk", "slip__in_force_on"))
    return [each for each in notices if show(days.get(each.record_id)) != each.data["day"]]


TO_ACKNOWLEDGE = Kind(
    "slip.to_acknowledge",
    _("Correction slip %(number)s changes %(rules)s. Read it and acknowledge it."),
    ends_when=_slip_is_acknowledged,
)
REDATED = Kind(
    "slip.redated",
    _("Correction slip %(number)s is in force from %(day)s, not from %(was)s."),
    ends_when=_day_has_changed_again,
)
