import pytest

from competency.certificates.services import issuing
from core.dates import today
from core.errors import Refusal
from core.notices.models import Notice
from quizzes.attempts.regrading.preview import Correction
from quizzes.bank.rekeying import rekeyed
from tests.competency.extensions.steps import open_case, take
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.regrading.steps import Exam
from tests.world import signer

FALLEN = "is no longer a pass"


def told(what):
    return {notice.recipient for notice in Notice.objects.filter(code=f"evidence.pass_{what}")}


def endorsed_on_a_narrow_pass(world, exam):
    attempt = exam.sit(world.sm, "red red white")
    case = open_case(world)
    for examiner in case.position.route.examiners:
        case = take(getattr(world, examiner), "endorse", case, exam=attempt)
    return case, getattr(world, case.position.route.countersigner)


def test_an_open_case_cannot_be_granted_on_a_fallen_pass(world, client_of):
    exam = Exam(world)
    case, countersigner = endorsed_on_a_narrow_pass(world, exam)
    exam.regrade()
    assert told("fell") == {world.ti, world.snt}
    assert text_of(client_of(countersigner).get(case.get_absolute_url())).count(FALLEN) == 1
    with pytest.raises(Refusal, match=FALLEN):
        take(countersigner, "grant", case)
    assert take(countersigner, "send_back", case).state == "examining"


def test_a_granted_extension_stands_and_its_signers_are_told(world, client_of):
    exam = Exam(world)
    case, countersigner = endorsed_on_a_narrow_pass(world, exam)
    case = take(countersigner, "grant", case)
    exam.regrade()
    assert told("fell") == {world.ti, world.snt, countersigner}
    page = client_of(world.ti).get(case.certificate.get_absolute_url())
    assert FALLEN in text_of(page)
    assert page.context["certificate"].extended_last_day == case.extension.last_day


def test_the_principal_and_safety_officer_hear_of_a_certificate_on_a_fallen_pass(world, client_of):
    exam, expected = Exam(world), {world.principal, world.safety}
    candidate = issuing.Candidate(world.sm, exam=exam.sit(world.sm, "red red white"))
    [certificate] = issuing.issue(signer=signer(world.principal), candidates=[candidate], examined_on=today())
    exam.regrade()
    assert told("fell") == expected
    page = client_of(world.principal).get(certificate.get_absolute_url())
    assert FALLEN in text_of(page)
    assert page.context["certificate"].state == "valid"


def test_an_examiner_who_decided_against_hears_that_a_fail_is_now_a_pass(world):
    exam = Exam(world)
    exam.sit(world.sm, "green red white")
    take(world.ti, "fail", open_case(world))
    exam.regrade()
    assert told("rose") == {world.ti}


def test_a_pass_that_turns_again_ends_the_notices_of_its_fall(world):
    exam = Exam(world)
    endorsed_on_a_narrow_pass(world, exam)
    exam.regrade()
    assert (standing(world.ti, "evidence."), standing(world.sm, "exam.")) == (["pass_fell"], ["now_failed"])
    latest = exam.versions[0].question.versions.latest("pk")
    exam.regrade(Correction(latest, content=rekeyed(latest.content, right=[0])))
    assert (standing(world.ti, "evidence."), standing(world.sm, "exam.")) == (["pass_rose"], ["now_passed"])
