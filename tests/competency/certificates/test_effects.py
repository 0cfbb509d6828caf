"""A review page names what else the signature would change."""

import pytest

from competency.certificates.forms import WhoPassedForm
from competency.certificates.services import issuing, paper, suspending, withdrawing
from core.dates import today
from core.notices.models import Notice
from tests.competency.extensions.steps import case_at, open_case, take
from tests.competency.steps import certify, in_days, issue, suspend
from tests.pages import text_of
from tests.quizzes.regrading.steps import Exam
from tests.world import signer


def said(statement):
    return " ".join(map(str, statement.warnings))


def draft_issue(world, cadre=""):
    candidates = [issuing.Candidate(world.sm, 80, cadre=cadre)]
    return issuing.draft_issue(actor=world.principal, candidates=candidates, examined_on=today())


def draft_paper(world, cadre="sm"):
    entry = paper.Paper(cadre, "P/1", "ZRTI", today(), in_days(400), "scan")
    return paper.draft_paper(actor=world.principal, person=world.sm, paper=entry)


def withdrawal(draft):
    return lambda world: draft(actor=world.principal, certificate=world.sm.certificates.get(), reason="Why")


@pytest.mark.parametrize(
    "draft",
    [draft_issue, draft_paper, withdrawal(withdrawing.draft_void), withdrawal(withdrawing.draft_revocation)],
)
def test_closing_an_endorsed_case(world, draft):
    case = case_at(world, "ti_endorsed")
    assert f"closes extension case {case.pk} of {world.sm}, already endorsed by Jaipur ti" in said(
        draft(world)
    )


@pytest.mark.parametrize("draft", [draft_issue, draft_paper])
def test_another_cadre(world, draft):
    open_case(world)
    warnings = said(draft(world, "mts"))
    assert "does not clear them for their present post" in warnings
    assert "closes" not in warnings
    assert "present post" not in said(draft(world, "sm"))


def test_a_void_names_the_extension_and_the_case_stops_saying_extended(world, client_of, api_of):
    case = case_at(world, "granted", world.mts)
    terms = {"certificate": case.certificate, "reason": "Not theirs"}
    warnings = said(withdrawing.draft_void(actor=world.principal, **terms))
    assert f"The extension to {in_days(200):%d.%m.%Y}" in warnings
    assert "will have no valid certificate" in warnings
    withdrawing.void(signer=signer(world.principal), **terms)
    for address in (case.get_absolute_url(), world.mts.get_absolute_url()):
        page = text_of(client_of(world.ti).get(address))
        assert "Extension no longer counts" in page
        assert "Extended to" not in page
    assert api_of(world.ti).get(f"/api/v1/extension-cases/{case.pk}/").json()["extended_to"] is None
    assert Notice.objects.filter(code="certificate.voided", recipient=world.area).exists()


def test_the_decision_on_a_void_names_the_certificate_that_returns(world, client_of):
    certify(world, world.sm, number="OLD/7")
    short = issue(world, world.sm, last_day=in_days(5))
    asked = withdrawing.void(signer=signer(world.principal), certificate=short, reason="Not theirs")
    client, address = client_of(world.safety), f"/certificates/voids/{asked.pk}/"
    for page in (client.get(address), client.post(address, {"agree": "yes"})):
        assert "The older certificate OLD/7" in text_of(page)


def test_suspending_holds_a_case_and_reinstating_gives_no_certificate(world):
    open_case(world, days_left=-3)
    assert "Nobody can sign" in said(
        suspending.draft_suspension(actor=world.ti, person=world.sm, reason="Why")
    )
    lifting = suspending.draft_reinstatement(
        actor=world.ti, suspension=suspend(world.ti, world.sm), reason="Why"
    )
    assert "still cannot work" in said(lifting)


def test_a_regrade_leaves_the_signed_percentage(world, client_of):
    exam = Exam(world)
    attempt = exam.sit(world.sm, "red red white")
    signed, case = attempt.percent, take(world.ti, "endorse", open_case(world), exam=attempt)
    candidates = [issuing.Candidate(world.sm, exam=attempt)]
    [certificate] = issuing.issue(signer=signer(world.principal), candidates=candidates, examined_on=today())
    client = client_of(world.ti)
    assert "regraded" not in text_of(client.get(certificate.get_absolute_url()))
    exam.regrade()
    for record in (case, certificate):
        page = text_of(client.get(record.get_absolute_url()))
        assert f"{signed}% As signed. It has since been regraded to 33 per cent." in page


def test_an_essay_pasted_as_names_is_refused_unsearched(world, django_assert_max_num_queries):
    form = WhoPassedForm({"people": "word " * 3000}, user=world.principal)
    with django_assert_max_num_queries(2):
        assert "more than 10 words" in form.errors["people"][0]
