"""Who is a leave reserve or a rest giver. It only ranks relievers, and never bears on the gate."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from competency.roster.models import Reserve, ReserveKind, reserve_kind
from competency.roster.stations import permissions
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Actor, Person, Place

_IN_A_DESIGNATION = {
    ReserveKind.LEAVE_RESERVE: re.compile(r"\b(?:l\.?r(?:a?sm)?|leave\W*reserve)\b|लीव\s*रि|छुट्टी\s*रि", re.I),
    ReserveKind.REST_GIVER: re.compile(r"\b(?:r\.?g(?:a?sm)?|rest\W*giver)\b|रेस्ट\s*गिवर|विश्राम\s*दाता", re.I),
}


def staff_at(station: Place) -> list[Person]:
    people = Person.objects.operating().in_service().filter(place=station)
    return list(people.select_related("reserve").order_by("name", "pk"))


def suggested_for(person: Person) -> ReserveKind | None:
    """By a designation such as "LR SM", until an officer has said."""
    if hasattr(person, "reserve") and person.reserve.place_id == person.place_id:
        return None
    return next((kind for kind, words in _IN_A_DESIGNATION.items() if words.search(person.designation)), None)


@ledger.writing()
def set_reserves(*, actor: Actor, kinds: Mapping[Person, str]) -> None:
    """An empty kind means regular staff."""
    asked = {person.pk: kind for person, kind in kinds.items()}
    for person in Person.objects.filter(pk__in=asked).select_related("place", "reserve").order_by("pk"):
        kind = asked[person.pk]
        if person.place is None or not person.post or person.has_left:
            message = _("Only operating staff in service can be a leave reserve or a rest giver.")
            raise Refusal("not_operating", message)
        permissions.check_keeper(actor, person.place)
        if kind and kind not in ReserveKind.values:
            raise Refusal(
                "unknown_kind", _("Choose leave reserve, rest giver or regular staff."), field="kind"
            )
        # Turning down a suggestion is kept too, so that it is not made again.
        if kind != (reserve_kind(person) or "") or suggested_for(person):
            kept = getattr(person, "reserve", None) or Reserve(person=person)
            kept.place, kept.kind = person.place, kind
            ledger.save(kept, "reserve.set", actor)
