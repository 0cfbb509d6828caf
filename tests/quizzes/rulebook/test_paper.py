"""Signatures from paper, the sheet and voiding, each for a slip and for a circular."""

import pytest
from django.core.management import call_command

from core.dates import show_day, today
from core.errors import Refusal
from core.staff.roles import Role
from quizzes.rulebook.circulation import acknowledged_by, outstanding, pending_on, unacknowledged
from quizzes.rulebook.services.acknowledging import acknowledge, void
from tests.competency.steps import in_days
from tests.core.notices.steps import standing
from tests.every_page.tour import Tour
from tests.pages import text_of
from tests.pdfs import texts_of
from tests.quizzes.rulebook.steps import draft, from_paper, issued, published
from tests.samples import circulars as sample
from tests.world import PASSWORD, also_appoint, signer


@pytest.fixture(params=["slip", "circular"])
def document(request, world):
    _posted = world.sm, world.mts
    if request.param == "circular":
        return issued(world.safety, cadres=["sm", "mts"])
    request.getfixturevalue("book")
    return published(world, draft(world))


def test_the_in_charge_ticks_many_and_signs_once(world, document, client_of):
    client, meanwhile = client_of(world.keeper), world.person()
    assert "3 people have not acknowledged it" in text_of(client.get("/needs/"))
    assert world.sm.name in text_of(client.get(document.paper_url))
    acknowledge(actor=meanwhile, document=document)
    entered = {"people": [world.sm.pk, world.mts.pk, meanwhile.pk], "signed_on": today()}
    review = client.post(document.paper_url, entered)
    assert f"already acknowledged it: {meanwhile}" in text_of(review)
    proof = {"step": "sign", "password": PASSWORD, "reviewed": review.context["statement"].digest}
    register = client.post(document.paper_url, entered | proof, follow=True)
    assert text_of(register).count("From paper") == 2
    assert outstanding(world.ti) == []
    assert "You signed for it on paper" in text_of(client_of(world.sm).get(document.get_absolute_url()))
    assert standing(world.sm, document.sort) == []
    assert standing(world.sm, "acknowledgement.") == ["from_paper"]


def test_what_cannot_be_recorded(world, document):
    also_appoint(world.sm, Role.KEEPER, world.station)
    from_paper(world.sm, document, done := world.person())
    for by, person, days, code in [
        (world.sm, world.sm, 0, "own_record"),
        (world.sm, world.person(place=world.next_station), 0, "no_authority"),
        (world.safety, world.mts, 0, "no_authority"),
        (world.ti, world.person(post=""), 0, "not_addressed"),
        (world.ti, world.mts, 1, "in_future"),
        (world.ti, world.mts, -1, "before_issue"),
        (world.ti, done, 0, "already_acknowledged"),
    ]:
        with pytest.raises(Refusal) as refused:
            from_paper(by, document, person, day=in_days(days))
        assert refused.value.code == code


def test_a_voided_acknowledgement_is_owed_again(world, document, api_of):
    api, person, url = api_of(world.ti), world.sm, f"/api/v1/{document.sort}s/{document.pk}/register/"
    body = {"employee_ids": [person.employee_id], "signed_on": today(), "password": PASSWORD}
    [given] = api.post(f"{url}paper/", body, format="json").json()["results"]
    assert given["from_paper"]
    voiding, reason = (
        f"/api/v1/acknowledgements/{given['id']}/void/",
        {"reason": "Wrong row", "password": PASSWORD},
    )
    assert api_of(person).post(voiding, reason).status_code == 403
    assert api.post(voiding, reason).json()["voided_because"] == "Wrong row"
    assert api.post(voiding, reason).json()["error"]["code"] == "already_voided"
    assert unacknowledged([person.pk]) == {person.pk: [document]}
    assert pending_on([person.pk], today()) == {person.pk: 1}
    assert outstanding(world.ti) == [(document, 2)]
    assert [row["acknowledged_at"] for row in api.get(url).json()["results"]] == [None, None]
    report = api.get("/api/v1/reports/slip-acknowledgements/").json()["results"]
    assert [row["status"] for row in report] == ["waiting", "waiting"]
    assert standing(person, "acknowledgement.") == ["voided"]
    acknowledge(actor=person, document=document)
    assert standing(person, "acknowledgement.") == []
    assert [each.is_voided for each in acknowledged_by(person)] == [False, True]
    call_command("verify_audit")


def test_nobody_voids_their_own(world):
    also_appoint(world.sm, Role.KEEPER, world.station)
    given = acknowledge(actor=world.sm, document=issued(world.ti))
    with pytest.raises(Refusal, match="your own"):
        void(signer=signer(world.sm), acknowledgement=given, reason="Wrong")


def test_the_sheet_has_a_page_for_each_station(world, document, client_of):
    client, away = client_of(world.ti), world.person(place=world.next_station)
    acknowledge(actor=world.sm, document=document)
    here, there = texts_of(client.get(document.sheet_url).content)
    assert world.mts.name in here
    assert f"Station master {show_day(today())}" in " ".join(here.split())
    assert away.name in there
    assert len(texts_of(client.get(document.sheet_url, {"station": world.station.pk}).content)) == 1
    assert client.get(document.sheet_url, {"station": world.other.station.pk}).status_code == 404


def test_the_sample_pages_open(world):
    sample.arguments(world, {})
    sample.scene(tour := Tour(world), world)
    assert {sight.status for sight in tour.sights} == {200}
    assert not [sight.address for sight in tour.pages if b"<u>" in sight.body]
