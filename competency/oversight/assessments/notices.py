from collections.abc import Sequence

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from competency.certificates.permissions import check_suspend
from competency.oversight.assessments import off_duty
from competency.oversight.models import Assessment, AssessmentVoiding
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import holders, refusal_of
from core.staff.models import Person
from core.staff.roles import Role


def _is_voided(notices: Sequence[Notice]) -> list[Notice]:
    voids = AssessmentVoiding.objects.filter(assessment__among={each.record_id for each in notices})
    voided = set(voids.values_list("assessment", flat=True))
    return [each for each in notices if each.record_id in voided]


def _is_decided(notices: Sequence[Notice]) -> list[Notice]:
    failed = off_duty.undecided().filter(assessment__among={each.record_id for each in notices})
    waiting = set(failed.values_list("assessment", flat=True))
    return [each for each in notices if each.record_id not in waiting]


SIGNED = Kind(
    "assessment.signed",
    _("%(signer)s assessed your work on %(day)s: %(checklist)s. Met: %(met)s. Not met: %(not_met)s."),
    ends_when=_is_voided,
    outside=_("%(signer)s assessed your work on %(day)s: %(checklist)s."),
)
CRITICAL = Kind(
    "assessment.critical",
    _(
        "%(signer)s found on %(day)s that %(person)s did not meet a safety-critical item: “%(item)s” "
        "Decide whether to take them off train duty."
    ),
    urgent=True,
    ends_when=_is_decided,
    outside=_("The assessment of %(person)s on %(day)s needs your decision at once."),
)
VOIDED = Kind("assessment.voided", _("The assessment of %(person)s on %(day)s was voided by %(signer)s."))


def deciders(person: Person, assessor: Person) -> list[Person]:
    """Who is asked in place of an assessor who cannot take the person off train duty."""
    if not refusal_of(check_suspend, assessor, person):
        return []
    for role in (Role.TI, Role.SAFETY):
        if officers := [each for each in holders(role, over=person.place) if each != person]:
            return officers
    return []


def tell_signed(assessment: Assessment, assessor: Person) -> None:
    person, checklist = assessment.person, assessment.checklist
    shared = {"person": person, "signer": assessor.name, "day": assessment.observed_on}
    tell(
        SIGNED,
        [person],
        event=assessment.pk,
        link=assessment.get_absolute_url(),
        checklist=checklist.title,
        checklist_hi=checklist.title_hi,
        met=assessment.met,
        not_met=assessment.not_met,
        **shared,
    )
    if failed := off_duty.undecided_in(assessment):
        # The link is stored, and its reader's language is not the assessor's.
        with translation.override("en"):
            link = off_duty.address(assessment, failed)
        item = {"item": failed[0].item.text, "item_hi": failed[0].item.text_hi}
        tell(CRITICAL, deciders(person, assessor), event=assessment.pk, link=link, **item, **shared)


def tell_voided(assessment: Assessment, actor: Person) -> None:
    """Also whoever was asked to decide, since they may have acted on it."""
    asked = Notice.objects.filter(code=CRITICAL.code, event=str(assessment.pk)).select_related("recipient")
    readers = {assessment.person, assessment.signature.person, *(each.recipient for each in asked)}
    tell(
        VOIDED,
        readers - {actor},
        event=assessment.pk,
        link=assessment.get_absolute_url(),
        person=assessment.person,
        day=assessment.observed_on,
        signer=actor.name,
    )
