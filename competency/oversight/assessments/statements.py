"""The lines that an assessor signs."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from competency.certificates.facts import holder_facts
from competency.oversight.models import Assessment, Observation
from competency.oversight.rules import Finding
from core.staff.signing import Fact


def heading_facts(assessment: Assessment) -> list[Fact]:
    checklist, place = assessment.checklist, assessment.place
    return [
        *holder_facts(assessment.person),
        Fact("checklist", _("Checklist"), checklist.title, worded=str(checklist)),
        Fact("version", _("Version"), checklist.number),
        Fact("observed_on", _("Observed on"), assessment.observed_on),
        Fact("place", _("Place"), place.name if place else "", worded=str(place or "")),
    ]


def assessment_facts(assessment: Assessment, observations: Sequence[Observation]) -> list[Fact]:
    return [
        *heading_facts(assessment),
        Fact("remark", _("Remark"), assessment.remark),
        Fact("items", _("Findings"), [_row(each) for each in observations]),
    ]


def _row(observation: Observation) -> list[Fact]:
    item, photo = observation.item, observation.photo
    return [
        Fact("item", _("Item"), item.text, worded=str(item)),
        Fact("finding", _("Finding"), Finding(observation.finding)),
        Fact("note", _("Note"), observation.note, worded=observation.note or "—"),
        Fact("photo", _("Photo"), photo, worded=_("Attached") if photo else "—"),
    ]
