"""A failed safety-critical item asks whether the person may stay on train duty. An officer decides."""

from collections.abc import Sequence
from textwrap import shorten
from urllib.parse import urlencode

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.models import Suspension
from competency.oversight.models import Assessment, Observation
from competency.oversight.rules import Finding
from core.dates import show_day
from core.staff.models.reach import in_service

# For the clauses, so that the address fits in a notice.
_ROOM = 60


def undecided() -> QuerySet[Observation]:
    """Failed safety-critical items, until the person is taken off train duty or is seen to meet the item."""
    person, day = OuterRef("assessment__person"), OuterRef("assessment__observed_on")
    taken_off = Suspension.objects.filter(
        Q(reinstatement=None) | Q(at__gte=OuterRef("assessment__entered_at")), person=person
    )
    met_since = Observation.objects.filter(
        Q(assessment__observed_on__gt=day) | Q(assessment__observed_on=day, pk__gt=OuterRef("pk")),
        assessment__person=person,
        assessment__voiding=None,
        item__text=OuterRef("item__text"),
        finding=Finding.MET,
    )
    return Observation.objects.filter(
        in_service("assessment__person__"),
        ~Exists(taken_off),
        ~Exists(met_since),
        finding=Finding.NOT_MET,
        item__safety_critical=True,
        assessment__voiding=None,
    )


def undecided_in(assessment: Assessment) -> list[Observation]:
    return list(undecided().filter(assessment=assessment).select_related("item__clause__version__rule__book"))


def address(assessment: Assessment, failed: Sequence[Observation]) -> str:
    """The page that takes the person off train duty, with its reason filled in."""
    clauses = ", ".join(dict.fromkeys(str(each.item.clause) for each in failed))
    reason = _("Safety-critical item not met in the assessment of %(day)s: %(clauses)s")
    words = {"day": show_day(assessment.observed_on), "clauses": shorten(clauses, _ROOM, placeholder=" ...")}
    query = urlencode({"reason": reason % words}, safe="():,")
    return f"{reverse('certificates:suspend', args=[assessment.person_id])}?{query}"
