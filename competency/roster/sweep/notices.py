from collections.abc import Collection, Sequence

from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Standing
from competency.roster.stations.permissions import WRITERS
from core.batches import batches
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import compose, deliver
from core.staff.authority import Officers


def _lapse_is_over(notices: Sequence[Notice]) -> list[Notice]:
    """They have a new last day, another cadre or none, or have left service."""
    standings = Standing.objects.in_service().filter(person__among={each.record_id for each in notices})
    lapses = {_event(standing) for standing in standings}
    return [each for each in notices if each.event not in lapses]


def _event(standing: Standing) -> str:
    return f"{standing.pk} {standing.cadre} {standing.last_day}"


LAPSED = Kind(
    "roster.lapsed",
    _(
        "The certificate of %(person)s ended on %(day)s. No train operational duty until it is "
        "renewed or extended."
    ),
    urgent=True,
    ends_when=_lapse_is_over,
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
        event=_event(standing),
        link=person.get_absolute_url(),
        person=person,
        day=standing.last_day,
    )
