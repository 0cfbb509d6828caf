from collections.abc import Collection, Sequence

from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Standing
from competency.roster.stations.permissions import WRITERS
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers

LAPSED = Kind(
    "roster.lapsed",
    _("The certificate of %(person)s ended on %(day)s. No train operational duty until cover returns."),
    urgent=True,
)


def tell_of_lapses(lapsed: Sequence[Standing], *, but: Collection[tuple[int, int]]) -> None:
    """`but` are the readers who have just heard of it through a blocked duty."""
    if not lapsed:
        return
    officers = Officers()
    for batch in batches(lapsed):
        deliver(notice for standing in batch for notice in _lapse_notices(standing, officers, but))


def _lapse_notices(standing: Standing, officers: Officers, but: Collection[tuple[int, int]]) -> list[Notice]:
    person = standing.person
    readers = {person, *officers.over(person.place, *WRITERS)}
    return compose(
        LAPSED,
        [reader for reader in readers if (reader.pk, person.pk) not in but],
        event=f"{person.pk} {standing.cadre} {standing.last_day}",
        link=person.get_absolute_url(),
        person=person,
        day=standing.last_day,
    )
