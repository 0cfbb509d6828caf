import pytest
from django.test import Client

from core import uploads
from core.errors import Refusal
from tests.competency.steps import SCAN, certify, issue
from tests.pdfs import texts_of


@pytest.mark.parametrize("address", ["/sign-in/", "/no-such-page/", "/static/icon.svg", "/api/v1/people/"])
def test_the_policy_allows_no_inline_script_and_no_eval(db, client, address):
    policy = client.get(address)["Content-Security-Policy"]
    assert {"default-src 'none'", "script-src 'self'", "base-uri 'none'"} <= set(policy.split("; "))
    assert "unsafe" not in policy


@pytest.mark.parametrize("address", ["/notices/read/", "/sign-out/", "/api/v1/practice/rounds/"])
def test_a_write_that_rides_on_a_sign_in_needs_the_csrf_token(world, client_of, address):
    client = Client(enforce_csrf_checks=True)
    client.cookies = client_of(world.sm).cookies
    assert client.post(address).status_code == 403


@pytest.mark.parametrize("content", [b"", b"<html><script>go()</script>", b"<svg/>", b" %PDF-1.4", b"GIF89a"])
def test_a_scan_is_known_by_its_content(content):
    with pytest.raises(Refusal, match="PDF, PNG, JPG"):
        uploads.store(content, uploads.SCANS)


def test_an_upload_has_a_largest_size():
    with pytest.raises(Refusal, match="larger than 20 MB"):
        uploads.store(SCAN.ljust(20 * 2**20 + 1), uploads.SCANS)


def test_a_scan_is_served_under_our_own_name_and_type_and_only_within_the_scope(world, client_of):
    certificate = certify(world, world.sm)
    address = f"/certificates/{certificate.pk}/scan/"
    scan = client_of(world.sm).get(address)
    assert scan.getvalue() == SCAN
    assert scan["Content-Type"] == "application/pdf"
    assert scan["Content-Disposition"] == f'inline; filename="certificate-{certificate.pk}.pdf"'
    assert scan["X-Content-Type-Options"] == "nosniff"
    assert "script-src 'none'" in scan["Content-Security-Policy"]
    assert client_of(world.mts).get(address).status_code == 404


def test_a_name_stays_text_on_a_certificate_and_in_a_sheet(world, client_of):
    name = '=1+1 #read("/a") *b* $c$ <d>'
    certificate, client = issue(world, world.person(name=name)), client_of(world.ti)
    assert name in texts_of(client.get(f"/certificates/{certificate.pk}/pdf/").getvalue())[0]
    assert "\"'=1+1 #read(" in client.get("/reports/register/csv/").getvalue().decode()
