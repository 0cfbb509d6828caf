from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    IntegerField,
    ListField,
    Serializer,
    SerializerMethodField,
)

from competency.requirements.clearance import LineState
from dfcc_training.portal.inquiry.duties import Presence
from dfcc_training.portal.inquiry.findings import Difference, Finding
from dfcc_training.portal.inquiry.verdicts import verdict


class InquiryDuty(Serializer[Any]):
    id = IntegerField(source="duty.pk")
    station_code = CharField(source="duty.station.code")
    kind = CharField(source="duty.kind")
    post = CharField(source="duty.post")
    starts_at = DateTimeField(source="duty.starts_at")
    ends_at = DateTimeField(source="duty.ends_at")
    state = CharField(source="duty.state", help_text="At the moment asked about.")
    signed_on_at = DateTimeField(source="sign_on.at", allow_null=True)
    handed_over_at = DateTimeField(source="handover.at", allow_null=True)
    sign_on_from_paper = BooleanField(source="sign_on.from_paper", allow_null=True)
    handover_from_paper = BooleanField(source="handover.from_paper", allow_null=True)


class InquiryBreach(Serializer[Any]):
    reason = CharField()
    starts_at = DateTimeField()
    ends_at = DateTimeField(allow_null=True)


class InquiryRefusal(Serializer[Any]):
    station_code = CharField(source="station.code")
    post = CharField()
    reason = CharField()
    refused_at = DateTimeField()


class InquiryExtension(Serializer[Any]):
    signed_at = DateTimeField()
    last_day = DateField()
    entered_at = DateTimeField()


class InquiryCertificate(Serializer[Any]):
    id = IntegerField()
    number = CharField()
    institute = CharField()
    starts_at = DateTimeField()
    last_day = DateField()
    entered_at = DateTimeField()
    entered_late = BooleanField()


class InquiryAct(Serializer[Any]):
    at = DateTimeField()
    reason = CharField()
    entered_at = DateTimeField()


class InquiryRequirement(Serializer[Any]):
    code = CharField(source="topic.code")
    name = CharField(source="topic.label")
    state = CharField(help_text=", ".join(LineState.values))
    mode = CharField(help_text="The one in force at the moment: off, warn or stop.")
    reason = CharField(allow_null=True)
    last_day = DateField(allow_null=True)


class InquiryAnswer(Serializer[Any]):
    covered = BooleanField()
    reason = CharField(allow_null=True, help_text="As for eligibility.")
    last_day = DateField(allow_null=True, help_text="With the extensions signed by the moment.")
    requirements = InquiryRequirement(source="told_lines", many=True)
    presence = ChoiceField(Presence.choices)
    posting = CharField(allow_null=True)
    left_on = DateField(allow_null=True)
    duties = InquiryDuty(source="turns", many=True)
    breaches = InquiryBreach(many=True)
    certificate = InquiryCertificate(allow_null=True)
    extensions = InquiryExtension(many=True)
    revocation = InquiryAct(allow_null=True)
    suspensions = InquiryAct(many=True)


class InquirySignature(Serializer[Any]):
    name = CharField()
    designation = CharField()
    role = CharField()
    place_name = CharField()
    meaning = CharField()
    signed_at = DateTimeField()
    digest = CharField()


class InquiryMark(Serializer[Any]):
    score = IntegerField()
    out_of = IntegerField()
    passed = BooleanField()
    at = DateTimeField()


class InquiryExam(Serializer[Any]):
    attempt = IntegerField(source="attempt.pk")
    title = CharField(source="attempt.quiz")
    then = InquiryMark(allow_null=True)
    now = InquiryMark(allow_null=True)


class InquiryPractical(Serializer[Any]):
    assessment = IntegerField(source="pk")
    title = CharField()
    observed_on = DateField(source="day")
    entered_at = DateTimeField()
    voided_at = DateTimeField(allow_null=True)


class InquirySlip(Serializer[Any]):
    book = CharField(source="slip.book.code")
    number = IntegerField(source="slip.number")


class InquiryReading(InquirySlip):
    acknowledged_at = DateTimeField(allow_null=True)


class InquiryLaterSlip(InquirySlip):
    at = DateTimeField()
    by = CharField()


class InquiryLaterEntry(Serializer[Any]):
    number = IntegerField(source="entry.number")
    action = CharField(source="entry.action")
    at = DateTimeField(source="entry.at")
    by = CharField(source="entry.actor_name")
    what = CharField()
    reaches_back = BooleanField()


class InquiryKnown(Serializer[Any]):
    kind = CharField(
        help_text="counselling, assessment, action, circular, or for an officer over them grading."
    )
    day = DateField()
    what = CharField()
    state = CharField()


class InquiryFinding(Serializer[Finding]):
    employee_id = CharField(source="person.employee_id")
    name = CharField(source="person.name")
    post = CharField(source="person.post")
    cadre = CharField()
    verdict_then = SerializerMethodField()
    verdict_now = SerializerMethodField()
    differences = ListField(child=ChoiceField(Difference.choices))
    then = InquiryAnswer()
    now = InquiryAnswer()
    refusals = InquiryRefusal(many=True)
    signatures = InquirySignature(many=True)
    later_signatures = InquirySignature(many=True)
    exams = InquiryExam(many=True)
    practicals = InquiryPractical(many=True, help_text="The assessments on which signers relied.")
    slips = InquiryReading(many=True)
    registers = InquiryKnown(many=True)
    afterwards = InquiryLaterEntry(many=True)

    def get_verdict_then(self, finding: Finding) -> str:
        return verdict(finding, finding.then)

    def get_verdict_now(self, finding: Finding) -> str:
        return verdict(finding, finding.now)


class InquiryVersion(Serializer[Any]):
    id = IntegerField()
    slip = IntegerField(source="slip.number", allow_null=True)
    change = CharField()


class InquiryRule(Serializer[Any]):
    reference = CharField(source="rule.reference")
    then = InquiryVersion(allow_null=True)
    now = InquiryVersion()


class InquiryFindings(Serializer[Any]):
    moment = DateTimeField()
    made_by = CharField()
    made_at = DateTimeField()
    ledger_number = IntegerField(source="head.number")
    ledger_digest = CharField(source="head.digest")
    people = InquiryFinding(many=True)
    rules = InquiryRule(source="book.rules", many=True)
    later_slips = InquiryLaterSlip(source="book.later_slips", many=True)
