"""Assessments as evidence for a signer. An assessment never issues or extends anything by itself."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import F
from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.certificates.practicals import Practical
from competency.extensions.models import Case, Step
from competency.oversight.checklists.notices import EVIDENCE_VOIDED
from competency.oversight.models import Assessment, Reliance
from core.audit import ledger
from core.dates import show_day, today
from core.errors import Refusal
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person, Policy, Signature
from core.staff.roles import Role

_ASSESSMENTS = Assessment.objects.select_related("checklist", "voiding")


def as_practical(assessment: Assessment) -> Practical:
    return Practical(
        pk=assessment.pk,
        title=str(assessment.checklist),
        day=assessment.observed_on,
        link=assessment.get_absolute_url(),
        met=assessment.met,
        not_met=assessment.not_met,
        not_seen=assessment.not_seen,
        entered_at=assessment.entered_at,
        voided_at=assessment.voiding.at if hasattr(assessment, "voiding") else None,
    )


class Assessments:
    """What `certificates.practicals` asks of whoever keeps them."""

    def recent(self, people: Iterable[Person]) -> dict[int, list[Practical]]:
        found: dict[int, list[Practical]] = {person.pk: [] for person in people}
        oldest = today() - timedelta(days=Policy.current().evidence_days)
        for each in _ASSESSMENTS.not_voided().filter(person__in=list(found), observed_on__gte=oldest):
            found[each.person_id].append(as_practical(each))
        return found

    def find(self, pks: Collection[int]) -> list[Practical]:
        return [as_practical(each) for each in _ASSESSMENTS.filter(pk__in=pks)]

    def vouch(self, pk: int, person: Person) -> str:
        assessment = _ASSESSMENTS.filter(pk=pk, person=person).first()
        if assessment is None:
            message = _("That is not an assessment of %(person)s. Choose one that is.")
            raise Refusal("assessment_of_another", message % {"person": person}, field="assessment")
        found, days = as_practical(assessment), Policy.current().evidence_days
        if found.voided_at:
            raise Refusal(
                "assessment_voided", _("That assessment has been voided. Choose another."), field="assessment"
            )
        if not found.passed:
            message = _("Only an assessment with an item met, and none not met, supports a pass.")
            raise Refusal("assessment_not_passed", message, field="assessment")
        if (today() - found.day).days > days:
            message = _("That assessment was made on %(day)s, more than %(days)s days ago. Make a new one.")
            names = {"day": show_day(found.day), "days": days}
            raise Refusal("assessment_too_old", message % names, field="assessment")
        # The same in every language, so that it can be signed.
        title = assessment.checklist.title or assessment.checklist.title_hi
        return (
            f"{title}, {show_day(found.day)}, {found.met} of {found.met + found.not_seen} items seen and met"
        )

    def attach(self, pks: Collection[int], signature: Signature) -> None:
        links = [
            Reliance(assessment=each, signature=signature) for each in Assessment.objects.filter(pk__in=pks)
        ]
        ledger.create_all(links, "assessment.relied_on", signature.person)


@dataclass(frozen=True)
class Relier:
    """A certificate or an extension case, and who signed it on the strength of an assessment."""

    record: Certificate | Case
    signers: list[Person]
    gave_cover: bool

    def __str__(self) -> str:
        if isinstance(self.record, Case):
            return _("Extension case %(number)s") % {"number": self.record.pk}
        return _("Certificate %(number)s") % {"number": self.record.number}

    def get_absolute_url(self) -> str:
        return self.record.get_absolute_url()


def relying_on(assessment: Assessment) -> list[Relier]:
    """Not a voided certificate, nor an endorsement that no longer counts."""
    signatures = Reliance.objects.filter(assessment=assessment).values("signature")
    issued = Certificate.objects.not_voided().filter(person=assessment.person_id, signature__in=signatures)
    reliers = [
        Relier(each, [each.signature.person], gave_cover=True)
        for each in issued.select_related("signature__person").order_by("pk")
        if each.signature
    ]
    steps = Step.objects.filter(signature__in=signatures, round=F("case__round"))
    for case in Case.objects.filter(pk__in=steps.values("case")).for_listing().order_by("pk"):
        if case.is_open or case.extension:
            signers = [step.actor for step in case.steps.all() if step.signature and step.round == case.round]
            reliers.append(Relier(case, signers, gave_cover=case.extension is not None))
    return reliers


def tell_of_void(assessment: Assessment) -> None:
    """Where validity was given, the safety officer hears too: a signer may since have left."""
    person = assessment.person
    for relier in relying_on(assessment):
        officers = holders(Role.SAFETY, over=person.place) if relier.gave_cover else []
        link = relier.get_absolute_url()
        told = {*relier.signers, *officers}
        tell(
            EVIDENCE_VOIDED,
            told,
            event=f"{assessment.pk}{link}",
            link=link,
            person=person,
            day=assessment.observed_on,
        )
