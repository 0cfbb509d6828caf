"""An unfit result, its class and its scan, looked for wherever each role can go."""

import re
from datetime import date

import pypdfium2
import pytest
from django.test import Client
from django.urls import reverse

from core import uploads
from core.audit import services as audit
from core.dates import show_day, today
from core.errors import Refusal
from core.notices.delivery.mail import message_of
from core.notices.delivery.transport import Letter
from core.notices.models import Notice
from core.staff.services.people import transfer
from dfcc_training.portal.reports.catalogue import REPORTS
from tests.competency.medicals.steps import recorded, voided
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.tampering import sql, unguarded
from tests.world import SERVER

SCAN = b"%PDF-1.4 the doctor's certificate"
SCAN_NAME = uploads.name_for(SCAN, uploads.SCANS)
# The class is one that no cadre needs, and the birthday one that nothing else prints.
TELLING = re.compile(rf"(?i)(?<!name=.)(?<!id_)unfit|\bC-2\b|17\.08\.1979|1979-08-17|{SCAN_NAME[:16]}|/scan/")


@pytest.fixture
def unfit(world):
    duty = roster(world, covered(world), 1)
    scan = uploads.store(SCAN, uploads.SCANS)
    found = {"medical_class": "C-2", "born_on": date(1979, 8, 17), "spectacles": True, "scan": scan}
    medical = recorded(world, duty.person, 0, None, **found)
    with pytest.raises(Refusal) as caught:
        roster(world, duty.person, 3)
    medical.duty, medical.refusal = duty, caught.value
    return medical


def text_of(response):
    if response["Content-Type"] != "application/pdf":
        return response.text
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(response.content))


def addresses(world, medical):
    person, station = medical.person, world.station.pk
    period = f"starts={in_days(4)}T06:00&ends={in_days(4)}T14:00"
    asked = f"person={person.employee_id}&day={today()}&time=23:59"
    pages = f"""/ /needs/ /notices/ /people/{person.pk}/ /people/{person.pk}/medicals/ /certificates/
        /certificates/?status=not_cleared /certificates/?status=medical_due /search/?q={person.employee_id}
        /stations/{station}/ /roster/ /roster/stations/{station}/ /roster/stations/{station}/refused/
        /roster/stations/{station}/covered/ /roster/duties/{medical.duty.pk}/ /ledger/ /ledger/entries/
        /matrix/ /matrix/print/
        /inquiry/findings/?{asked} /medicals/{medical.pk}/void/ /people/{person.pk}/record/"""
    api = f"""medicals/ medicals/{medical.pk}/ medicals/due/ people/{person.pk}/ duties/ notices/
        matrix/ refused-duties/ ledger/entries/ ledger/verifications/
        eligibility/?employee_id={person.employee_id}&post=SM&{period}"""
    reports = [f"/reports/{each.key}/" for each in REPORTS]
    return [*pages.split(), *reports, *(f"/api/v1/{each}" for each in api.split())]


@pytest.mark.parametrize("role", ["keeper", "snt", "principal", "admin", "mts", "other.ti", "other.auditor"])
def test_no_route_tells_another_reader(world, unfit, client_of, role):
    client = client_of(getattr(world.other if "." in role else world, role.removeprefix("other.")))
    told = {
        address: found.group()
        for address in addresses(world, unfit)
        if (found := TELLING.search(text_of(client.get(address, follow=True)).replace(address, "")))
    }
    assert told == {}
    for address in (f"/medicals/{unfit.pk}/scan/", f"/api/v1/medicals/{unfit.pk}/scan/"):
        assert client.get(address).status_code == 404


def test_every_address_that_is_walked_is_a_real_one(world, unfit, client_of):
    clients = [client_of(each) for each in (world.ti, world.auditor)]
    for address in addresses(world, unfit):
        assert any(client.get(address, follow=True).status_code == 200 for client in clients), address


def test_the_person_their_officers_and_auditors_are_told(world, unfit, client_of):
    person = unfit.person
    for reader in (person, world.ti, world.safety, world.area, world.auditor):
        client = client_of(reader)
        for address in (f"/people/{person.pk}/", f"/people/{person.pk}/medicals/", "/api/v1/medicals/"):
            assert "C-2" in client.get(address).text
        assert b"".join(client.get(f"/medicals/{unfit.pk}/scan/").streaming_content) == SCAN


def test_a_transfer_takes_the_results_to_the_new_officers(world, unfit, api_of):
    transfer(actor=SERVER, person=unfit.person, place=world.other.station, first_day=today())
    seen = [len(api_of(ti).get("/api/v1/medicals/").json()["results"]) for ti in (world.ti, world.other.ti)]
    assert seen == [0, 1]


def test_every_reader_sees_the_due_date_and_an_in_charge_the_spectacles(world, client_of):
    recorded(world, world.sm, spectacles=True)
    for reader, spectacles in ((world.keeper, True), (world.snt, None), (world.principal, None)):
        client = client_of(reader)
        [row] = client.get("/api/v1/medicals/due/").json()["results"]
        assert (row["due_on"], row["spectacles"]) == (str(in_days(400)), spectacles)
        for address in (f"/people/{world.sm.pk}/", f"/people/{world.sm.pk}/medicals/"):
            page = client.get(address).text
            assert show_day(in_days(400)) in page
            assert ("spectacles" in page.lower(), "A-2" in page) == (bool(spectacles), False)


def test_no_notice_mail_refusal_or_fault_tells(world, unfit):
    assert world.safety
    voided(world, unfit)
    with unguarded():
        sql("UPDATE medicals_medical SET medical_class = %s", "A-1")
    faults = [str(each) for each in audit.ask(given=[]).findings.all()]
    notices = list(Notice.objects.all())
    mails = [message_of(Letter(each.recipient, [each])).body for each in notices]
    assert faults
    assert {"roster.blocked", "medical.void_to_check"} <= {each.code for each in notices}
    assert not TELLING.search(str([faults, mails, [each.data for each in notices], str(unfit.refusal)]))


def test_the_public_qr_page_names_no_medical_reason(world, unfit):
    page = Client().get(reverse("field_check:check", args=[unfit.person.certificates.get().token])).text
    assert "Not cleared" in page
    assert not re.search("(?i)medical|unfit|PME", re.sub("<[^>]*>", "", page))
