import pytest
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from competency.certificates.facts import signed_facts
from competency.certificates.forms import IssueForm
from competency.certificates.models import Certificate
from competency.certificates.services import issuing
from competency.oversight.assessments.findings import Mark
from competency.oversight.assessments.services import draft_void, record_assessment, void_assessment
from competency.oversight.checklists.evidence import relying_on
from competency.oversight.checklists.notices import EVIDENCE_VOIDED
from competency.oversight.models import Reliance
from core.dates import DAY, show_day, start_of, today
from core.notices.models import Notice
from core.staff.models import Policy
from dfcc_training.portal.inquiry import tables
from dfcc_training.portal.inquiry.findings import Difference, inquire
from tests.competency.extensions.steps import afresh, open_case, take
from tests.competency.oversight.checklists.steps import written
from tests.competency.steps import in_days
from tests.pages import review_and_sign, text_of
from tests.pdfs import texts_of
from tests.refusals import refused
from tests.world import PASSWORD, signer


@pytest.fixture
def assess(world):
    version = written(world)

    def observed(person, found=("met", "not_seen")):
        marks = {
            item.pk: Mark(each, "As seen") for item, each in zip(version.items.all(), found, strict=True)
        }
        return record_assessment(
            signer=signer(world.ti), person=person, checklist=version, observed_on=today(), findings=marks
        )

    return observed


def void(world, assessment):
    void_assessment(signer=signer(world.ti), assessment=assessment, reason="Another person was watched")


def told():
    return {each.recipient for each in Notice.objects.filter(code=EVIDENCE_VOIDED.code)}


def test_only_an_own_unvoided_pass_can_be_attached(world, assess):
    case, voided = open_case(world), assess(world.sm)
    void(world, voided)
    for code, pk in [
        ("assessment_of_another", assess(world.person()).pk),
        ("assessment_of_another", 10**9),
        ("assessment_voided", voided.pk),
        ("assessment_not_passed", assess(world.sm, ("met", "not_met")).pk),
    ]:
        with refused(code):
            take(world.ti, "endorse", case, assessment=pk)
    [step] = take(world.ti, "endorse", case).endorsements
    assert "assessment" not in signed_facts(step.signature)
    assert not Reliance.objects.exists()


def test_it_counts_for_as_many_days_as_an_exam(world, assess, time_machine):
    assessment, days = assess(world.sm), Policy.current().evidence_days
    terms = {
        "actor": world.principal,
        "candidates": [issuing.Candidate(world.sm, 80, assessment=assessment.pk)],
    }
    time_machine.move_to(start_of(assessment.observed_on + days * DAY).timestamp())
    issuing.draft_issue(examined_on=today(), **terms)
    time_machine.shift(DAY)
    with refused("assessment_too_old"):
        issuing.draft_issue(examined_on=today(), **terms)


def test_an_examiner_attaches_one_and_its_void_holds_the_grant(world, assess, client_of):
    case, good, client = open_case(world), assess(world.sm), client_of(world.snt)
    assess(world.sm, ("not_met", "met"))
    address = case.get_absolute_url()
    page = client.get(address)
    assert "1 item not met" in text_of(page)
    assert [pk for pk, _name in page.context["form"].fields["assessment"].choices] == ["", good.pk]
    entered = {
        "action": "endorse",
        "examined_on": show_day(today()),
        "remark": "Sound",
        "assessment": good.pk,
    }
    review_and_sign(client, address, entered)
    assert "Oral and practical examination: Yard work" in text_of(client.get(address))
    warnings = draft_void(actor=world.ti, assessment=good, reason="Wrong").warnings
    assert any(f"Extension case {case.pk}" in str(each) for each in warnings)
    void(world, good)
    assert told() == {world.snt}
    assert "now voided or too old" in text_of(client_of(world.ti).post(address, entered))
    take(world.ti, "endorse", afresh(case))
    assert "signer relied has been voided" in text_of(client.get(address))
    with refused("assessment_voided"):
        take(world.safety, "grant", case)
    take(world.safety, "send_back", case)
    assert relying_on(good) == []


def test_a_granted_extension_shows_it_by_page_and_api(world, assess, client_of, api_of):
    case, good = open_case(world), assess(world.sm)
    body = {"examined_on": today(), "remark": "Sound", "assessment": good.pk, "password": PASSWORD}
    answer = api_of(world.ti).post(f"/api/v1/extension-cases/{case.pk}/endorse/", body, format="json")
    assert answer.json()["steps"][0]["assessment"] == good.pk
    take(world.snt, "endorse", case)
    take(world.safety, "grant", case, last_day=in_days(100))
    assert "examination: Yard work" in text_of(client_of(world.sm).get(case.certificate.get_absolute_url()))
    read = api_of(world.ti).get(f"/api/v1/certificates/{case.certificate_id}/").json()
    assert {each["assessment"] for each in read["extensions"][0]["endorsements"]} == {good.pk, None}
    void(world, good)
    assert told() == {world.ti, world.snt, world.safety}


def test_a_batch_attaches_it_to_its_own_holder_alone(world, assess, client_of):
    other, good, client, safety = world.person(), assess(world.sm), client_of(world.principal), world.safety
    auditor = world.auditor
    assess(other, ("not_met", "met"))
    page = client.get(reverse("certificates:issue"), {"person": [other.pk, world.sm.pk]})
    assert "1 item not met" in text_of(page)
    people = [other, world.sm]
    entered = {"examined_on": show_day(today()), "last_day": show_day(in_days(300))}
    entered |= {f"marks_{each.pk}": 80 for each in people} | {f"assessment_{world.sm.pk}": good.pk}
    form = IssueForm(entered, people=people)
    assert [(person, bool(field), len(failed)) for person, field, failed in form.assessed_rows()] == [
        (other, False, 1),
        (world.sm, True, 0),
    ]
    assert form.is_valid()
    plain, own = issuing.issue(signer=signer(world.principal), **form.cleaned_data)
    assert "Yard work" in text_of(client.get(own.get_absolute_url()))
    assert "Yard work" not in text_of(client.get(plain.get_absolute_url()))
    assert "Yard work" in texts_of(client.get(reverse("certificates:pdf", args=[own.pk])).getvalue())[0]
    assert [each.record for each in relying_on(good)] == [own]
    moment = timezone.now()
    void(world, good)
    assert told() == {world.principal, safety}
    assert Certificate.objects.not_voided().count() == 2
    [finding] = inquire(actor=auditor, moment=moment, person=world.sm).people
    assert Difference.ASSESSMENT in finding.differences
    assert tables.practicals(finding).rows[0][0][0] == "Yard work"
    assert not inquire(actor=auditor, moment=moment, person=other).people[0].practicals
    call_command("verify_audit")
