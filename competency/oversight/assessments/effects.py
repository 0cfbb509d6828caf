"""What a review page says before an assessment, or its void, is signed."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from competency.certificates.permissions import is_suspended
from competency.oversight.assessments.findings import successor_of
from competency.oversight.assessments.notices import deciders
from competency.oversight.checklists.evidence import relying_on
from competency.oversight.models import Action, Assessment, Observation
from competency.refreshers.results.reliance import resting_on_assessment
from core.staff.models import Person


def of_signing(
    assessment: Assessment, observations: Sequence[Observation], assessor: Person
) -> Iterator[str]:
    person, checklist = assessment.person, assessment.checklist
    if any(each.is_critical_failure for each in observations) and not is_suspended(person):
        yield _("A safety-critical item is not met. Signing does not take %(person)s off train duty.") % {
            "person": person
        }
        if officers := deciders(person, assessor):
            names = ", ".join(each.name for each in officers)
            yield _("%(officers)s will be told at once, and asked to decide.") % {"officers": names}
    if assessment.not_met:
        yield _("What is not met goes into the person's development plan.")
    if successor_of(checklist):
        yield _("The checklist has a newer version. This record keeps the one that you marked.")
    if checklist.cadre and checklist.cadre != person.cadre:
        yield _("This checklist was written for another cadre.")


def of_voiding(assessment: Assessment) -> Iterator[str]:
    for record in relying_on(assessment):
        yield _("%(record)s relies on it. Those who signed will be told, and asked to review it.") % {
            "record": record
        }
    for booking in resting_on_assessment(assessment.person_id, assessment.pk):
        text = _(
            "The result of the course of %(dates)s rests on it. The principal will be asked to review it."
        )
        yield text % {"dates": booking.course.dates}
    actions = Action.objects.not_voided()
    for action in actions.open().filter(observation__assessment=assessment):
        yield _("This action of the plan is voided with it: %(action)s.") % {"action": action}
    for action in actions.filter(closure__assessment=assessment):
        yield _("This action was closed on the strength of it: %(action)s.") % {"action": action}
    if is_suspended(assessment.person):
        yield _("%(person)s stays off train duty until restored to duty.") % {"person": assessment.person}
    yield _("The assessment will count as never made, but stays on record. This cannot be undone.")
