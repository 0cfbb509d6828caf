"""Stations whose working rules have changed, and are not yet signed for by all who work there."""

from collections import defaultdict
from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.assurances.models import WorkingRules
from competency.assurances.queries import yet_to_sign
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader


def unsigned_rules(reader: Reader) -> Iterator[Need]:
    if not reader.kept:
        return
    editions = list(WorkingRules.objects.in_force().filter(station__among=list(reader.kept)))
    waiting: dict[int, set[int]] = defaultdict(set)
    for edition, people in zip(editions, yet_to_sign(editions), strict=True):
        waiting[edition.station_id] |= people
    for pk, people in waiting.items():
        if people:
            yield Need(
                rank=Rank(Urgency.ROUTINE),
                tone="plain",
                headline=_("Yet to sign for the working rules: %(count)s") % {"count": len(people)},
                action=Action(_("See who"), reverse("assurances:station", args=[pk])),
                subject=str(reader.kept[pk]),
                icon="book-open-text",
            )
