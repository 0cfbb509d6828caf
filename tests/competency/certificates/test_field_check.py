import base64
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from competency.certificates.field_check import answer
from competency.certificates.models import Standing
from competency.certificates.services import withdrawing
from core.dates import end_of, show_day
from core.staff.services.people import change_person
from core.throttle.limits import Limit
from tests.competency.certificates.fates import certificate_that_is
from tests.competency.steps import certify, in_days, issue
from tests.pages import text_of
from tests.world import SERVER, signer


def ask(client, certificate):
    return client.get(f"/api/v1/checks/{certificate.token}/").json()


@pytest.mark.parametrize(
    ("fate", "verdict", "days"),
    [
        ("valid", "Cleared for train duty", 200),
        ("on_extension", "Cleared for train duty", 30),
        ("expired", "Not cleared now", -1),
        ("suspended", "Not cleared now", None),
        ("left_service", "Not cleared now", None),
        ("revoked", "Do not accept", None),
        ("superseded", "Do not accept", None),
        ("voided", "Do not accept", None),
        ("other_post", "Do not accept", None),
    ],
)
def test_the_page_and_the_api_give_the_same_right_answer(world, client, fate, verdict, days):
    certificate, covered = certificate_that_is(fate, world), verdict == "Cleared for train duty"
    # The digest that lists read plays no part.
    Standing.objects.all().delete()
    found = ask(client, certificate)
    assert (found["status"], found["covered"]) == (fate, covered)
    assert found["last_day"] == (days and in_days(days).isoformat())
    assert set(found) == {
        "covered",
        "status",
        "message",
        "checked_at",
        "name",
        "post",
        "number",
        "last_day",
        "warned",
    }
    page = client.get(f"/check/{certificate.token}/")
    text = text_of(page)
    assert verdict in text
    assert (b"answer good" in page.content) == covered
    assert (show_day(in_days(days or 200)) in text) == bool(days)
    for private in (world.sm.employee_id, "Jaipur", "private reason", "Inquiry", "Knows it well"):
        assert private not in text


def test_cover_ends_at_midnight_with_no_job(world, client):
    certificate = certify(world, world.sm, last_day=in_days(2))
    with time_machine.travel(end_of(in_days(2)) - timedelta(seconds=1), tick=False) as clock:
        assert ask(client, certificate)["covered"]
        clock.shift(1)
        assert ask(client, certificate)["status"] == "expired"


def test_the_last_day_is_no_later_than_the_last_day_of_service(world, client):
    certificate = certify(world, world.sm)
    change_person(actor=SERVER, person=world.sm, left_on=in_days(9))
    assert ask(client, certificate)["last_day"] == in_days(9).isoformat()


def test_an_older_certificate_does_not_come_back_when_the_newer_is_revoked(world, client):
    older, newer = certify(world, world.sm), issue(world, world.sm)
    withdrawing.revoke(signer=signer(world.principal), certificate=newer, reason="Unfit")
    assert ask(client, older)["status"] == "superseded"


@pytest.mark.parametrize("token", ["A" * 22, "short", "%00", "क" * 22, "A" * 5000], ids=range(5))
def test_an_unknown_code_is_said_to_be_so(db, client, token):
    page = client.get(f"/check/{token}/")
    assert (page.status_code, "No certificate has this code" in text_of(page)) == (404, True)
    found = client.get(f"/api/v1/checks/{token}/").json()
    if token == "%00":
        # No route of the API is asked to read a NUL.
        assert found["error"]["code"] == "not_found"
    else:
        assert (found["status"], found["covered"], found["name"]) == ("unknown", False, None)


def test_the_page_is_light_in_both_languages_and_never_kept(world, client, django_assert_max_num_queries):
    certificate = certify(world, world.person(name="<b>प्रिया</b>"))
    assert len(base64.urlsafe_b64decode(certificate.token + "==")) == 16
    api = client.get(f"/api/v1/checks/{certificate.token}/")
    with django_assert_max_num_queries(11):
        page = client.get(f"/check/{certificate.token}/", headers={"Accept-Language": "hi"})
    assert "Cleared for train duty ट्रेन ड्यूटी के लिए अनुमत" in text_of(page)
    assert "Station master स्टेशन मास्टर" in text_of(page)
    assert len(page.content) < 3000
    assert not any(part in page.content for part in (b"<script", b"<b>"))
    for response in (page, api):
        assert not response.cookies
        assert "no-store" in response["Cache-Control"]
        assert "noindex" in response["X-Robots-Tag"]
        assert response["Referrer-Policy"] == "no-referrer"


def test_the_page_and_the_api_share_a_limit_for_each_address(world, client, monkeypatch):
    monkeypatch.setattr(answer, "CHECKS", Limit("test", tries=2, seconds=60))
    token = certify(world, world.sm).token
    page, api = f"/check/{token}/", f"/api/v1/checks/{token}/"
    with time_machine.travel(timezone.now(), tick=False) as clock:
        answers = [client.get(url) for url in (page, api, page, api)]
        assert [each.status_code for each in answers] == [200, 200, 429, 429]
        assert "Not checked" in text_of(answers[2])
        assert answers[3].json()["error"]["code"] == "throttled"
        assert 0 < int(answers[2]["Retry-After"]) == int(answers[3]["Retry-After"]) <= 60
        assert client.get(page, REMOTE_ADDR="192.0.2.8").status_code == 200
        clock.shift(60)
        assert client.get(page).status_code == 200


def test_the_phone_shows_the_code_of_the_governing_certificate(world, client_of):
    phone = client_of(world.sm)
    assert "no code to show" in text_of(phone.get("/certificates/my-code/"))
    certify(world, world.sm)
    newest = issue(world, world.sm)
    certify(world, world.sm, cadre="mts", issued_on=in_days(0))
    assert phone.get("/certificates/my-code/").context["certificate"] == newest
