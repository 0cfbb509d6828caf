"""Ties a notice to the place for which its reader was told, so that it goes when they give that place up."""

from collections import defaultdict
from collections.abc import Sequence

from django.db.models import Exists, OuterRef, Q

from core.notices.models import Notice
from core.staff.models import Appointment, Place
from core.staff.roles import PlaceKind

# The places of one reader's appointments, each with its kind. None is the whole railway.
Offices = dict[int | None, str | None]


def tie_to_offices(notices: Sequence[Notice]) -> None:
    """Each comes with the place of the person whom it names."""
    if not notices:
        return
    present, former = _offices_of({notice.recipient_id for notice in notices})
    stations, lineages = _places_in(notices)
    for notice in notices:
        now, before = present[notice.recipient_id], former[notice.recipient_id]
        # A duty's station comes first: staff are lent to other stations.
        named = [pk for pk in (stations.get(notice.data.get("station")), notice.place_id) if pk]
        choices = [
            *(pk for pk in named if lineages[pk] & now.keys()),
            # An institute's officers deal with trainees from everywhere.
            *(pk for pk, kind in now.items() if kind == PlaceKind.INSTITUTE),
            *(pk for pk in named if lineages[pk] & before.keys()),
            *now,
            *before,
        ]
        notice.by_office, notice.place_id = bool(choices), next(iter(choices), None)


def _offices_of(readers: set[int]) -> tuple[dict[int, Offices], dict[int, Offices]]:
    present: dict[int, Offices] = defaultdict(dict)
    former: dict[int, Offices] = defaultdict(dict)
    in_force = Exists(Appointment.objects.in_force().filter(pk=OuterRef("pk")))
    held = Appointment.objects.filter(person__among=readers).annotate(in_force=in_force)
    for reader, place, kind, is_in_force in held.values_list("person", "place", "place__kind", "in_force"):
        (present if is_in_force else former)[reader][place] = kind
    return present, former


def _places_in(notices: Sequence[Notice]) -> tuple[dict[str, int], dict[int, set[int | None]]]:
    """Stations by their codes, and each place with those above it."""
    codes = {code for notice in notices if (code := notice.data.get("station"))}
    ids = {notice.place_id for notice in notices if notice.place_id}
    found = Place.objects.filter(Q(pk__among=ids) | Q(kind=PlaceKind.STATION, code__in=codes))
    rows = list(found.values_list("pk", "kind", "code", "parent", "parent__parent"))
    stations = {code: pk for pk, kind, code, *_above in rows if kind == PlaceKind.STATION}
    return stations, {pk: {pk, *above, None} for pk, _kind, _code, *above in rows}
