"""An observed assessment as a paper of a course: the share of the items seen that were met."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date
from typing import Any

from django.dispatch import receiver

from competency.oversight.assessments.signals import assessment_voided
from competency.oversight.models import Assessment, Observation
from competency.oversight.rules import Finding
from competency.refreshers.marks import sources
from competency.refreshers.results.reliance import tell_of_void


def observed(checklist: int, people: Collection[int], since: date) -> Iterator[sources.Sat]:
    made = Assessment.objects.not_voided().filter(
        checklist__checklist=checklist, person__in=people, observed_on__gte=since
    )
    critical = Observation.objects.filter(assessment__in=made, item__safety_critical=True)
    found = defaultdict(set)
    for assessment, finding, text in critical.values_list("assessment", "finding", "item__text"):
        found[assessment, finding].add(text)
    # A failed safety-critical item is not made good by a later assessment in which it was not seen.
    failed: dict[int, set[str]] = defaultdict(set)
    for each in made.order_by("observed_on", "pk"):
        unseen = failed[each.person_id] & found[each.pk, Finding.NOT_SEEN]
        failed[each.person_id] = grave = unseen | found[each.pk, Finding.NOT_MET]
        seen = each.met + each.not_met
        enough_seen = seen > each.not_seen and not found[each.pk, Finding.NOT_SEEN]
        # With too little seen there is no mark, but a safety-critical failure still fails the paper.
        if enough_seen or grave:
            out_of = seen if enough_seen else seen + each.not_seen
            yield sources.Sat(
                each.person_id, each.entered_at, each.met, out_of, bool(grave), assessment=each.pk
            )


@receiver(assessment_voided)
def flag_course_result(assessment: Assessment, **_: Any) -> None:
    tell_of_void(assessment.person_id, assessment.pk)


sources.register(observed)
