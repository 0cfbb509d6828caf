import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.audit.models import Entry
from tests.competency.steps import certify
from tests.dfcc_training.inquiry.steps import on_duty
from tests.pages import text_of

WHEN = {"day": "9.3.27", "time": "1500"}
MOMENT = "2027-03-09T15:00"


def test_the_page_says_loudly_that_the_answer_has_changed(world, clock, client_of):
    person = world.person(name="<b>Anita</b> #Gill ✓")
    clock(16)
    certify(world, person)
    client, asked = client_of(world.auditor), WHEN | {"person": "anita"}
    page = client.get("/inquiry/findings/", asked)
    head = Entry.objects.latest("number")
    for words in ("The answer has changed", "<b>Anita</b> #Gill ✓ was not cleared", "Reaches back"):
        assert words in text_of(page)
    assert f"audit trail entry {head.number}, whose hash is {head.digest[:8]}" in text_of(page)
    for language in ("en", "hi"):
        assert (
            client.get("/inquiry/pdf/", asked, headers={"Accept-Language": language}).content[:4] == b"%PDF"
        )


@pytest.mark.parametrize(
    ("asked", "error"),
    [
        ({"person": ""}, "Give either a person or a station"),
        ({"time": "16:01"}, "has not yet come"),
        ({"day": "31.02.2027"}, "There is a problem"),
        ({"person": "Tundla"}, "Nobody whom you can choose"),
    ],
)
def test_a_bad_question_returns_to_the_form(world, clock, client_of, asked, error):
    person, _outsider = world.sm, world.other.ti
    clock(16)
    page = client_of(world.safety).get("/inquiry/findings/", WHEN | {"person": person.employee_id} | asked)
    assert error in text_of(page)


def test_only_inquirers_get_the_links_and_the_pages(world, client_of):
    for reader, allowed in ((world.auditor, True), (world.safety, True), (world.ti, False)):
        client = client_of(reader)
        for url in ("/", world.sm.get_absolute_url()):
            assert (b'href="/inquiry/' in client.get(url).content) == allowed
        for url in ("/inquiry/", "/inquiry/findings/", "/inquiry/pdf/"):
            assert client.get(url).status_code == (200 if allowed else 403)


def test_a_station_takes_as_many_statements_for_more_people(world, clock, client_of):
    client, counts = client_of(world.auditor), []
    for _ in range(3):
        clock(14)
        on_duty(world, clock)
        clock(16)
        with CaptureQueriesContext(connection) as statements:
            page = client.get("/inquiry/findings/", WHEN | {"station": world.station.pk})
        counts.append(len(statements))
    assert len(page.context["report"]["people"]) == 3
    assert counts[1] == counts[2]


def test_the_api_gives_the_same_findings_within_the_same_scope(world, clock, api_of):
    person = on_duty(world, clock).person
    clock(16)
    api, outsider = api_of(world.auditor), api_of(world.other.auditor)
    for asked in ({"station_code": "jpa"}, {"employee_id": person.employee_id}):
        [found] = api.get("/api/v1/inquiry/", asked | {"moment": MOMENT}).json()["people"]
        assert (found["then"]["covered"], found["now"]["reason"], found["differences"]) == (True, None, [])
        [duty] = found["then"]["duties"]
        assert (duty["signed_on_at"], duty["handed_over_at"]) == ("2027-03-09T14:00:00+05:30", None)
        assert outsider.get("/api/v1/inquiry/", asked | {"moment": MOMENT}).status_code == 404
    assert api.get("/api/v1/inquiry/", {"moment": MOMENT}).status_code == 400
    assert (
        api.get("/api/v1/inquiry/", {"station_code": "JPA", "moment": "2027-03-10T00:00"}).status_code == 400
    )
    assert (
        api.get("/api/v1/inquiry/pdf/", {"station_code": world.next_station.code, "moment": MOMENT}).content[
            :4
        ]
        == b"%PDF"
    )
