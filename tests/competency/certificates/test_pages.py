import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.certificates.models import Certificate, Suspension
from competency.certificates.services import withdrawing
from core.dates import show_day, today
from core.staff.models import Signature
from core.staff.services.people import change_person
from tests.competency.steps import SCAN, certify, in_days, issue, suspend
from tests.pages import review_and_sign, text_of
from tests.quizzes.steps import sit_exam
from tests.world import PASSWORD, SERVER, signer

MARKUP = '"><img src=x onerror=alert(1)> %(x)s {{ 7 }}'


def url(name, *args):
    return reverse(f"certificates:{name}", args=args)


def carried(review, **more):
    return dict(review.context["carried"]) | {"reviewed": review.context["statement"].digest} | more


def test_a_batch_of_thirty_is_issued_under_one_signature(world, client_of):
    people, client = [world.person() for _ in range(30)], client_of(world.principal)
    results = client.post(url("choose"), {"people": "\r\n".join(each.employee_id for each in people)}).url
    marks = {f"marks_{person.pk}": 60 + index for index, person in enumerate(people)}
    days = {"examined_on": show_day(today()), "last_day": show_day(in_days(500))}
    listed = text_of(client.get(review_and_sign(client, results, marks | days).url))
    assert Signature.objects.count() == 1
    issued = {each.person: (each.marks, each.last_day) for each in Certificate.objects.all()}
    assert issued == {person: (60 + index, in_days(500)) for index, person in enumerate(people)}
    assert all(f"DTI/{today():%y}/{serial:04}" in listed for serial in range(1, 31))


def test_a_wrong_password_signs_nothing_and_loses_nothing(world, client_of):
    client, address = client_of(world.ti), url("suspend", world.sm.pk)
    again = review_and_sign(client, address, {"reason": "Line one\r\nLine two"}, password="a wrong guess")
    assert "Nothing was signed" in text_of(again)
    assert b"a wrong guess" not in again.content
    assert not Signature.objects.exists()
    client.post(address, carried(again, step="sign", password=PASSWORD))
    assert Suspension.objects.get().reason == "Line one\nLine two"


def test_a_record_changed_since_the_review_is_shown_again(world, client_of):
    client, address = client_of(world.ti), url("suspend", world.sm.pk)
    review = client.post(address, {"reason": "Inquiry"})
    change_person(actor=SERVER, person=world.sm, name="Another Name")
    again = text_of(client.post(address, carried(review, step="sign", password=PASSWORD)))
    assert "changed while you were reading" in again
    assert "Another Name" in again
    assert not Signature.objects.exists()


def test_the_review_cannot_be_skipped(world, client_of):
    entered = {"reason": "Inquiry", "step": "sign", "password": PASSWORD}
    client_of(world.ti).post(url("suspend", world.sm.pk), entered)
    assert not Signature.objects.exists()


def test_the_scan_survives_going_back_and_the_review(world, client_of):
    client, address = client_of(world.principal), url("record_paper", world.sm.pk)
    entered = {"number": "Z/7", "institute": "Zonal", "cadre": "sm", "issued_on": "03/04/2024"}
    scan = SimpleUploadedFile("scan.pdf", SCAN)
    review = client.post(address, entered | {"last_day": "2.4.27", "scan": scan})
    form = client.post(address, carried(review, step="change"))
    assert "still attached" in text_of(form)
    assert b'value="Z/7"' in form.content
    review_and_sign(client, address, dict(review.context["carried"]) | {"number": "Z/8"})
    certificate = Certificate.objects.get()
    assert (certificate.number, show_day(certificate.issued_on)) == ("Z/8", "03.04.2024")
    assert client.get(url("scan", certificate.pk)).getvalue() == SCAN


def test_only_the_signer_opens_the_scan_from_the_review(world, client_of):
    client, address = client_of(world.principal), url("record_paper", world.sm.pk)
    entered = {
        "number": "Z/7",
        "institute": "Zonal",
        "cadre": "sm",
        "issued_on": "3.4.24",
        "last_day": "2.4.27",
    }
    review = client.post(address, entered | {"scan": SimpleUploadedFile("scan.pdf", SCAN)})
    [link] = re.findall(r'href="(\?scan=[^"]+)"', review.text)
    assert client.get(address + link).getvalue() == SCAN
    assert client_of(world.officer("principal", world.institute)).get(address + link).status_code == 404
    assert client.get(address + link[:-1]).status_code == 404


def test_a_scan_is_known_by_its_content(world, client_of):
    scan = SimpleUploadedFile("scan.pdf", b"<html>")
    page = client_of(world.principal).post(url("record_paper", world.sm.pk), {"scan": scan})
    assert "must be one of: PDF, PNG, JPG" in text_of(page)


def test_void_decide_revoke_and_reinstate_by_page(world, client_of):
    older, newer = certify(world, world.sm), issue(world, world.sm)
    principal, safety = client_of(world.principal), client_of(world.safety)
    review_and_sign(principal, url("void", newer.pk), {"reason": "Mistake"})
    decide = url("decide_void", newer.void_requests.get().pk)
    assert decide.encode() in safety.get(newer.get_absolute_url()).content
    review_and_sign(safety, decide, {"agree": "yes"})
    review_and_sign(principal, url("revoke", older.pk), {"reason": "Unfit"})
    review_and_sign(safety, url("reinstate", suspend(world.ti, world.sm).pk), {"reason": "Cleared"})
    assert [each.state for each in Certificate.objects.with_state()] == ["voided", "revoked"]
    assert not Suspension.objects.in_force().exists()


def test_another_places_records_cannot_be_reached(world, client_of):
    certificate = certify(world, world.sm)
    stranger = client_of(world.other.ti)
    for name, pk in [("certificate", certificate.pk), ("scan", certificate.pk), ("suspend", world.sm.pk)]:
        assert stranger.get(url(name, pk)).status_code == 404
    for address in (url("register"), url("batch", certificate.signature_id)):
        assert world.sm.name not in text_of(stranger.get(address))
        assert world.sm.name in text_of(client_of(world.ti).get(address))
    assert "Jaipur" not in text_of(stranger.get(url("register")))
    assert client_of(world.mts).get(certificate.get_absolute_url()).status_code == 404
    assert client_of(world.sm).get(certificate.get_absolute_url()).status_code == 200
    assert client_of(world.sm).get(url("register")).status_code == 403


def test_the_register_filters_by_status_place_and_cadre(world, client_of):
    certify(world, world.sm, last_day=in_days(5))
    certify(world, world.other.sm, last_day=in_days(-5))
    mts, client = world.mts, client_of(world.principal)

    def listed(**filters):
        return [row.standing.person for row, _action in client.get(url("register"), filters).context["rows"]]

    assert listed() == [mts, world.other.sm, world.sm]
    assert listed(status="due") == listed(place=world.unit.pk, cadre="sm") == [world.sm]


def test_the_register_runs_a_fixed_number_of_statements(world, client_of):
    client, counts = client_of(world.ti), []
    for _ in range(2):
        for _ in range(3):
            certify(world, world.person())
        with CaptureQueriesContext(connection) as statements:
            client.get(url("register"))
        counts.append(len(statements))
    assert counts[0] == counts[1]


@pytest.mark.parametrize("name", ["batch", "certificate", "suspend", "reinstate"])
def test_an_absurd_number_in_the_address_is_no_crash(world, client_of, name):
    assert client_of(world.principal).get(url(name, 10**30)).status_code in (200, 404)


def test_typed_markup_stays_text(world, client_of):
    person, client = world.person(name=MARKUP), client_of(world.principal)
    certificate = certify(world, person, number=MARKUP, institute=MARKUP)
    pages = [client.post(url("revoke", certificate.pk), {"reason": MARKUP})]
    withdrawing.revoke(signer=signer(world.principal), certificate=certificate, reason=MARKUP)
    pages += [
        client.get(certificate.get_absolute_url()),
        client.get(url("register")),
        client.post(f"{url('issue')}?person={person.pk}"),
        client.post(url("choose"), {"people": MARKUP}),
        client.get(reverse("staff:suggest"), {"q": "img"}),
        client_of(person).get(reverse("notices:inbox")),
    ]
    for page in pages:
        assert b"<img src=x" not in page.content
        assert b"&lt;img src=x" in page.content


def test_an_exam_is_offered_but_not_attached_unasked(world, client_of):
    exam = sit_exam(world, world.sm)
    page = client_of(world.principal).get(url("issue"), {"person": world.sm.pk})
    assert f'<option value="{exam.pk}">' in page.text
    assert '<option value="" selected>No exam attached' in page.text
