from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Counselling, Visit
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver


def _is_not_owed(notices: Sequence[Notice]) -> list[Notice]:
    asked = Counselling.objects.filter(pk__among={each.record_id for each in notices})
    owed = set(asked.unacknowledged().values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in owed]


TO_ACKNOWLEDGE = Kind(
    "counselling.to_acknowledge",
    _("%(officer)s counselled you on %(day)s. Read the entry, and acknowledge it."),
    ends_when=_is_not_owed,
)
VOIDED = Kind("counselling.voided", _("The entry of your counselling by %(officer)s on %(day)s was voided."))


def tell_each(kind: Kind, visit: Visit, lines: Sequence[Counselling]) -> None:
    link, officer, day = visit.get_absolute_url(), visit.signature.name, visit.visited_on
    deliver(
        notice
        for line in lines
        if not line.person.has_left
        for notice in compose(kind, [line.person], event=line.pk, link=link, officer=officer, day=day)
    )
