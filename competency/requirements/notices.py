from collections.abc import Sequence
from typing import Any

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from competency.requirements.models import ModeChange
from competency.requirements.registry import KINDS
from competency.requirements.rules import Mode
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.models import Actor, Appointment, Person, Place
from core.staff.roles import Role

_READERS = (Role.TI, Role.KEEPER, Role.SAFETY, Role.AREA, Role.AUDITOR)
_CHOICES: dict[str, Any] = {"requirement": KINDS, "mode": Mode.choices}


def _is_withdrawn_or_replaced(notices: Sequence[Notice]) -> list[Notice]:
    standing = ModeChange.objects.standing()
    same_day = {name: OuterRef(name) for name in ("unit", "kind", "from_day")}
    replaced = Exists(standing.filter(**same_day, pk__gt=OuterRef("pk")))
    holding = standing.filter(~replaced, pk__among={each.record_id for each in notices})
    kept = set(holding.values_list("pk", flat=True))
    return [each for each in notices if each.record_id not in kept]


MODE_SET = Kind(
    "requirement.mode_set",
    _("From %(day)s, %(unit)s has “%(requirement)s” set to “%(mode)s”."),
    _CHOICES,
    for_officers=True,
    ends_when=_is_withdrawn_or_replaced,
)
MODE_WITHDRAWN = Kind(
    "requirement.mode_withdrawn",
    _("%(unit)s will not set “%(requirement)s” to “%(mode)s” from %(day)s after all."),
    _CHOICES,
    for_officers=True,
)


def officers_in(unit: Place) -> set[Person]:
    """Those who are told when what it needs changes."""
    held = Appointment.objects.in_force().filter(role__in=_READERS, place__within=[unit.pk])
    return {each.person for each in held.select_related("person")}


def tell_unit(kind: Kind, change: ModeChange, actor: Actor) -> None:
    tell(
        kind,
        officers_in(change.unit) - {actor},
        event=change.pk,
        link=reverse("requirements:index"),
        unit=change.unit.name,
        unit_hi=change.unit.name_hi,
        requirement=change.kind,
        mode=change.mode,
        day=change.from_day,
    )
