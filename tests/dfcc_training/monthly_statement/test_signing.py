import io
import re
from datetime import date

import pytest
from django.core.management import call_command
from pypdfium2 import PdfDocument

from core.audit.models import Entry
from core.dates import today
from core.errors import Forbidden, Refusal
from core.notices.models import Notice
from core.staff.services.people import transfer
from dfcc_training.portal.ledger.reading import shown_fields
from dfcc_training.portal.monthly_statement.auditing import unsigned_statements
from dfcc_training.portal.monthly_statement.models import SignedStatement
from dfcc_training.portal.monthly_statement.services import sign_statement, void_statement
from tests.competency.oversight.grading.steps import POOR, graded
from tests.competency.steps import certify, in_days
from tests.pages import text_of
from tests.samples import monthly_statement as sample
from tests.world import PASSWORD, SERVER, signer

PAGE, MARCH = "/reports/monthly-statement/", date(2027, 3, 1)


def sign(world, officer=None, place=None, month=MARCH):
    return sign_statement(signer=signer(officer or world.ti), place=place or world.section, month=month)


def test_it_stays_as_signed_and_shows_what_late_paper_changed(world, ask, client_of, go_to):
    certify(world, world.sm, last_day=in_days(5))
    go_to(4, 2)
    sign(world)
    assert ask(world.ti, month="2027-03")["differences"] == []
    certify(world, world.sm, issued_on=date(2027, 3, 14))
    march = ask(world.ti, month="2027-03")
    assert (march["totals"]["expired"], march["signed"]["totals"]["expired"]) == (0, 1)
    changed = {each["figure"]: (each["signed"], each["now"]) for each in march["differences"]}
    assert changed == {"expired": (1, 0), "valid": (0, 1), "refresher_done": (0, 1)}
    assert ask(world.ti, "names/", month="2027-03", figure="expired")["count"] == 1
    assert ask(world.ti, "names/", month="2027-03", figure="expired", live="true")["count"] == 0
    client = client_of(world.ti)
    assert f"No longer counted: {world.sm.name}" in text_of(client.get(PAGE, {"month": "2027-03"}))
    for form in ("pdf/", "xlsx/"):
        assert client.get(PAGE + form, {"month": "2027-03"}).status_code == 200


def test_changes_that_cancel_out_still_show(world, ask, go_to):
    assert world.sm
    sign(world)
    go_to(3, 12)
    transfer(actor=SERVER, person=world.sm, place=world.other.station, first_day=today())
    newcomer = world.person()
    roll = ask(world.ti)["differences"][0]
    assert (roll["figure"], roll["signed"], roll["now"]) == ("on_roll", 1, 1)
    assert (roll["come"][0]["person"], roll["gone"][0]["person"]) == (newcomer.pk, world.sm.pk)


def test_stored_grades_reach_no_other_reader(world, ask):
    graded(world, world.sm, POOR)
    sign(world)
    assert ask(world.safety, place=world.section.pk)["signed"]["totals"]["category_d"] == 1
    audited = ask(world.auditor, place=world.section.pk)
    assert (audited["signed"]["totals"]["category_d"], audited["differences"]) == (None, [])
    assert not any("category" in str(shown_fields(entry)) for entry in Entry.objects.order_by("-number")[:2])


def test_only_an_officer_over_the_place_signs_a_begun_month_with_staff_and_only_once(world):
    assert world.sm
    for officer, place in [
        (world.keeper, world.station),
        (world.ti, world.unit),
        (world.other.ti, None),
        (world.safety, world.corridor),
    ]:
        with pytest.raises(Forbidden):
            sign(world, officer, place)
    sign(world)
    for month, code in [
        (MARCH, "already_signed"),
        (date(2027, 4, 1), "future_month"),
        (date(2017, 3, 1), "nobody_on_roll"),
    ]:
        with pytest.raises(Refusal) as refused:
            sign(world, world.area, month=month)
        assert refused.value.code == code


def test_a_void_tells_the_signer_and_frees_the_month(world, api_of, ask):
    assert world.sm
    api, body = api_of(world.ti), {"place": world.section.pk, "month": "2027-03", "password": PASSWORD}
    assert api.post("/api/v1/signed-statements/", body | {"month": "soon"}).status_code == 400
    address = f"/api/v1/signed-statements/{api.post('/api/v1/signed-statements/', body).json()['id']}/void/"
    answer = api_of(world.safety).post(address, {"reason": "Too soon", "password": PASSWORD})
    assert answer.json()["void_reason"] == "Too soon"
    assert Notice.objects.get(code="statement.voided").recipient == world.ti
    assert ask(world.ti)["signed"] is None
    with pytest.raises(Refusal, match="already been voided"):
        void_statement(signer=signer(world.ti), signed=SignedStatement.objects.get(), reason="Again")
    assert api.post("/api/v1/signed-statements/", body).status_code == 201
    call_command("verify_audit", stdout=io.StringIO())


def test_what_changed_during_the_review_is_not_signed(world, client_of):
    assert world.sm
    client, address = client_of(world.ti), f"{PAGE}sign/?month=2027-03"

    def sign_after(review):
        [digest] = re.findall(r'name="reviewed" value="(\w+)"', review.content.decode())
        return client.post(address, {"step": "sign", "reviewed": digest, "password": PASSWORD})

    review = client.post(address)
    assert "The month has not ended" in text_of(review)
    assert world.mts
    again = sign_after(review)
    assert "changed while you were reading" in text_of(again)
    assert "The registers still agree with it." in text_of(client.get(sign_after(again)["Location"]))
    [code] = re.findall(r"Verification code\s+(\w{12})", text_of(again))
    assert code in PdfDocument(client.get(f"{PAGE}pdf/").content)[0].get_textpage().get_text_range()


def test_altered_names_are_found(world):
    assert world.sm
    signed = sign(world)
    assert list(unsigned_statements()) == []
    SignedStatement.objects.update(content=signed.content.replace(world.sm.name, "Someone Else"))
    assert len(list(unsigned_statements())) == 1


def test_the_pages_of_the_sample_open(world, client_of):
    class Tour:
        def look(self, reader, address):
            assert client_of(reader).get(address).status_code == 200

    [signed] = sample.arguments(world, {}).values()
    Tour().look(world.ti, f"{PAGE}signed-statements/{signed.pk}/void/")
    sample.scene(Tour(), world)


def test_home_opens_the_statement_which_leads_to_last_month_until_that_is_signed(world, client_of, go_to):
    assert world.sm
    go_to(4, 2)
    for officer in (world.ti, world.safety, world.area, world.auditor):
        assert f'href="{PAGE}"' in client_of(officer).get("/").content.decode()
    reminder = "The statement for March 2027 is not signed yet"
    assert reminder in text_of(client_of(world.ti).get(PAGE))
    assert reminder not in text_of(client_of(world.auditor).get(PAGE))
    sign(world)
    assert reminder not in text_of(client_of(world.ti).get(PAGE))


def test_a_ti_cannot_void_what_an_officer_signed(world):
    assert world.sm
    signed = sign_statement(signer=signer(world.safety), place=world.section, month=today())
    with pytest.raises(Forbidden):
        void_statement(signer=signer(world.ti), signed=signed, reason="I disagree")
    assert void_statement(signer=signer(world.area), signed=signed, reason="Too soon").statement == signed
