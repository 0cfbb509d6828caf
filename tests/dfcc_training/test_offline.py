import io
import re

import pytest
from django.test import Client
from PIL import Image

from core.dates import show
from quizzes.rulebook import shipped
from tests.competency.medicals.steps import recorded
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.quizzes.rulebook.steps import draft, published

PASS, DUTIES, STAFF = "/offline/certificates/my-code/", "/offline/roster/mine/", "/offline/certificates/"


def main_of(response):
    assert response.status_code == 200
    return response.text.partition("<main")[2]


@pytest.mark.parametrize(("language", "name"), [("en", "DFCC Training"), ("hi", "डीएफसीसी प्रशिक्षण")])
def test_the_manifest_is_in_the_language_of_the_page_that_names_it(world, client_of, language, name):
    page = client_of(world.sm).get("/", headers={"Accept-Language": language})
    manifest = Client().get(re.search(r'rel="manifest" href="(.*?)"', page.text)[1]).json()
    assert (manifest["name"], manifest["lang"], manifest["id"]) == (name, language, "/")
    sizes = [Image.open(io.BytesIO(Client().get(icon["src"]).getvalue())).size for icon in manifest["icons"]]
    assert sizes == [(192, 192), (512, 512)]


def test_every_listed_page_has_a_kept_form_with_no_verdict_and_no_action(world, client_of):
    person = covered(world)
    roster(world, person, days=0)
    roster(world, person, days=1)
    for reader, address in ((person, "/roster/mine/"), (world.keeper, "/certificates/")):
        client = client_of(reader)
        listed = client.get("/offline/pages/").json()["pages"]
        assert address in listed
        for each in listed:
            kept = client.get(f"/offline{each}")
            assert kept["Kept-For"] == str(reader.pk)
            assert f"fetched {show(in_days(0))}" in main_of(kept)
            assert not re.search(r'\bgood\b|Cleared|Today|Tomorrow|<form|href="/[^"]', main_of(kept))
            assert "Kept-For" not in client.get(each)
    assert client_of(world.auditor).get("/offline/pages/").json()["pages"] == []


def test_someone_stopped_has_no_date_and_no_medical_fact(world, client_of):
    person = covered(world)
    recorded(world, person, due_in=None)
    for reader, address in ((person, PASS), (world.keeper, STAFF)):
        page = main_of(client_of(reader).get(address))
        assert "Not cleared when this was fetched" in page
        assert not re.search("unfit|medical|valid up to", page, re.IGNORECASE)


def test_an_expired_certificate_gives_its_last_day(world, client_of):
    page = main_of(client_of(covered(world, days=-3)).get(PASS))
    assert "Not cleared when this was fetched" in page
    assert f"expired after {show(in_days(-3))}" in page


def test_a_stopped_duty_says_so(world, client_of):
    person = roster(world, covered(world), days=30).person
    suspend(world.ti, person)
    assert re.search(f"{show(in_days(30))}.*tag bad", main_of(client_of(person).get(DUTIES)), re.DOTALL)


def test_an_in_charge_keeps_only_their_own_staff(world, client_of):
    own, other = covered(world), covered(world, place=world.other.station)
    page = main_of(client_of(world.keeper).get(STAFF))
    assert (own.employee_id in page, other.employee_id in page) == (True, False)


def test_a_slip_outdates_kept_rules_and_the_copy_warns_of_its_day(world, client_of, time_machine):
    shipped.load_books()
    client = client_of(world.sm)

    def edition():
        return client.get("/offline/pages/").json()["edition"]

    before = edition()
    slip = published(world, draft(world, days=3))
    announced, address = edition(), f"/offline/rules/{slip.versions.get().rule_id}/"
    assert f"changes this rule from {show(in_days(3))}" in main_of(client.get(address))
    time_machine.move_to(in_days(4))
    assert len({before, announced, edition()}) == 3


def test_a_fetch_behind_the_page_leaves_messages_for_the_reader(world, client_of):
    client = client_of(world.keeper)
    client.post("/certificates/", {"name": ""})
    assert 'role="status"' not in client.get(STAFF).text
    assert 'role="status"' in client.get("/").text
