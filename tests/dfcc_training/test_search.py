import pytest
from django.urls import reverse

from competency.certificates.models import Certificate
from core.dates import show_day
from core.staff.services import people
from dfcc_training.portal.search.queries import FEW, Search
from quizzes.rulebook.models import Rule
from quizzes.rulebook.shipped import load_books
from tests.competency.steps import certify, in_days
from tests.pages import text_of
from tests.world import SERVER


def found(user, text):
    return {group.kind.code: [hit.title for hit in group.hits] for group in Search(user, text).groups()}


def search(client, text, **more):
    return client.get(reverse("portal:search"), {"q": text, **more})


def test_an_id_a_code_or_a_number_goes_straight_to_its_page(world, client_of):
    certify(world, world.sm, number="CC/24/11")
    ti, certificate = client_of(world.ti), Certificate.objects.get()
    assert search(ti, f" {world.sm.employee_id.lower()} ").url == world.sm.get_absolute_url()
    assert search(ti, world.station.code.lower()).url == f"/stations/{world.station.pk}/"
    for spelling in ("CC/24/11", "cc-24-11", "cc २४ ११"):
        assert search(ti, spelling).url == certificate.get_absolute_url()
    assert found(world.ti, "24/1") == {"certificates": ["CC/24/11"]}


def test_a_rule_is_found_by_its_reference_or_its_words_in_either_script(world, client_of):
    load_books()
    sm, rule = client_of(world.sm), Rule.objects.get(reference="GR 199")
    assert search(sm, "जीआर १९९").url.startswith(rule.get_absolute_url())
    assert "#clause-" in search(sm, "gr 199(4)").url
    assert "GR 199" in text_of(search(sm, "199"))
    assert found(world.sm, "competency")["rules"]
    assert found(world.sm, "सक्षमता")["rules"]


def test_a_number_that_two_records_bear_lists_both(world, client_of):
    certify(world, world.sm, number=world.sm.employee_id)
    page = search(client_of(world.ti), world.sm.employee_id)
    assert [group.kind.code for group in page.context["groups"]] == ["people", "certificates"]


def test_an_old_number_is_found_and_marked(world):
    certify(world, world.sm, number="OLD/1", issued_on=in_days(-900), last_day=in_days(20))
    certify(world, world.sm, number="NEW/2", issued_on=in_days(-5), last_day=in_days(400))
    assert Search(world.ti, "old/1").exact().status == "superseded"


def test_a_leaver_is_marked_and_comes_last(world, client_of):
    leaver, _stays = world.person(name="Asha Zed"), world.person(name="Uma Zed")
    people.change_person(actor=SERVER, person=leaver, left_on=in_days(-3))
    assert found(world.ti, "zed") == {"people": ["Uma Zed", "Asha Zed"]}
    assert f"Left service on {show_day(in_days(-3))}" in text_of(search(client_of(world.ti), "zed"))


def test_nothing_is_found_beyond_the_readers_places(world):
    colleague = world.person(name="Uma Zed")
    certify(world, colleague, number="CC/24/11")
    for text in ("zed", colleague.employee_id, "CC/24/11", world.next_station.code):
        assert found(world.ti, text)
        for stranger in (world.sm, world.other.ti):
            assert (found(stranger, text), Search(stranger, text).exact()) == ({}, None)
    assert found(world.sm, world.station.code)["stations"] == [str(world.station)]
    assert found(world.sm, world.sm.name)["people"] == [world.sm.name]


def test_each_kind_is_capped_and_leads_to_the_rest(world, client_of, api_of):
    for number in range(FEW + 2):
        world.person(name=f"Zed {number}")
    ti, api = client_of(world.ti), api_of(world.ti)
    assert f"Zed {FEW}" not in (page := text_of(search(ti, "zed")))
    assert f"See all {FEW + 2}" in page
    assert f"Zed {FEW + 1}" in text_of(search(ti, "zed", kind="people"))
    [first] = api.get("/api/v1/search/", {"q": "zed"}).json()["groups"]
    [whole] = api.get(first["next"]).json()["groups"]
    assert (first["count"], len(first["results"])) == (FEW + 2, FEW)
    assert (len(whole["results"]), whole["next"]) == (FEW + 2, None)


@pytest.mark.parametrize("text", ["", "   ", "\0", "%", "/", "<b>x", "z" * 500])
def test_odd_text_finds_nothing_and_says_what_to_type(world, client_of, text):
    certify(world, world.sm)
    page = search(client_of(world.ti), text, page="x", kind="nonsense")
    assert "Type a name" in text_of(page)
    assert b"<b>x" not in page.content
