from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from competency.certificates.facts import reason_fact
from competency.oversight.assessments import effects, notices, permissions
from competency.oversight.assessments.findings import Mark, check_stood, observations_from
from competency.oversight.assessments.signals import assessment_signed, assessment_voided
from competency.oversight.assessments.statements import assessment_facts, heading_facts
from competency.oversight.checklists.evidence import tell_of_void
from competency.oversight.models import Assessment, AssessmentVoiding, ChecklistVersion, Observation
from competency.oversight.rules import Finding
from core.audit import ledger
from core.errors import Refusal
from core.staff.models import Meaning, Person, Place
from core.staff.signing import Signer, Statement, sign


def _to_record(
    actor: Person,
    person: Person,
    checklist: ChecklistVersion,
    observed_on: date,
    findings: Mapping[int, Mark],
    remark: str = "",
    place: Place | None = None,
) -> tuple[Assessment, list[Observation], Statement]:
    person = Person.objects.get(pk=person.pk)
    authority = permissions.check_assess(actor, person)
    checklist = ChecklistVersion.objects.select_related("checklist").get(pk=checklist.pk)
    check_stood(checklist, observed_on)
    observations = observations_from(checklist, findings)
    posting = person.postings.filter(first_day__lte=observed_on).first()
    counted = Counter(each.finding for each in observations)
    assessment = Assessment(
        person=person,
        checklist=checklist,
        place=place or (posting.place if posting else person.place),
        observed_on=observed_on,
        met=counted[Finding.MET],
        not_met=counted[Finding.NOT_MET],
        not_seen=counted[Finding.NOT_SEEN],
        remark=remark.strip(),
    )
    statement = Statement(Meaning.ASSESS, authority, assessment_facts(assessment, observations))
    if person.assessments.not_voided().filter(signature__person=actor, signature__digest=statement.digest):
        message = _("You have already signed these findings. If you observed again, say so in the remark.")
        raise Refusal("already_recorded", message)
    return assessment, observations, statement


def draft_assessment(*, actor: Person, **entered: Any) -> Statement:
    assessment, observations, statement = _to_record(actor, **entered)
    return replace(statement, warnings=list(effects.of_signing(assessment, observations, actor)))


@ledger.writing()
def record_assessment(
    *,
    signer: Signer,
    person: Person,
    checklist: ChecklistVersion,
    observed_on: date,
    findings: Mapping[int, Mark],
    remark: str = "",
    place: Place | None = None,
) -> Assessment:
    """`findings` has a mark for the id of each item. With no place given, it is that day's posting."""
    actor = signer.person
    assessment, observations, statement = _to_record(
        actor, person, checklist, observed_on, findings, remark, place
    )
    assessment.signature = sign(signer, statement)
    ledger.save(assessment, "assessment.signed", actor)
    for observation in observations:
        observation.assessment = assessment
    ledger.create_all(observations, "assessment.item_observed", actor)
    notices.tell_signed(assessment, actor)
    assessment_signed.send(Assessment, assessment=assessment, actor=actor)
    return assessment


def _to_void(actor: Person, assessment: Assessment, reason: str) -> tuple[Assessment, Statement]:
    assessment = Assessment.objects.get(pk=assessment.pk)
    authority = permissions.check_void(actor, assessment)
    facts = [*heading_facts(assessment), reason_fact(reason)]
    return assessment, Statement(Meaning.VOID_RECORD, authority, facts)


def draft_void(*, actor: Person, assessment: Assessment, reason: str) -> Statement:
    assessment, statement = _to_void(actor, assessment, reason)
    return replace(statement, warnings=list(effects.of_voiding(assessment)))


@ledger.writing()
def void_assessment(*, signer: Signer, assessment: Assessment, reason: str) -> AssessmentVoiding:
    assessment, statement = _to_void(signer.person, assessment, reason)
    voiding = AssessmentVoiding(assessment=assessment, reason=reason, signature=sign(signer, statement))
    ledger.save(voiding, "assessment.voided", signer.person)
    notices.tell_voided(assessment, signer.person)
    tell_of_void(assessment)
    assessment_voided.send(Assessment, assessment=assessment, actor=signer.person)
    return voiding
