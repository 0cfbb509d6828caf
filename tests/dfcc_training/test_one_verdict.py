"""Every page and route gives one person the same verdict, whichever requirement it rests on."""

from datetime import datetime

import pytest
from django.urls import reverse
from django.utils import timezone

from competency.refreshers.planning.scope import Scope
from competency.refreshers.planning.staffing import Strengths
from competency.roster import gate
from core.dates import INDIA, show_day
from core.staff.models import Policy
from core.staff.services.strength import set_strength
from tests.competency.requirements.steps import assured, examined, switch
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.pdfs import texts_of
from tests.world import SERVER

WARNED, OVERDUE = "Cleared, with a warning", "Medical overdue"


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp())


@pytest.fixture
def asha(world):
    set_strength(actor=SERVER, station=world.station, cadre="sm", minimum=1)
    return covered(world, name="Asha")


@pytest.fixture
def pages(world, asha, client_of):
    def read(reader):
        client, station = client_of(reader), [world.station.pk]
        paths = {
            "person": asha.get_absolute_url(),
            "station": reverse("portal:station", args=station),
            "grid": reverse("roster:station", args=station),
            "list": reverse("roster:covered", args=station),
            "staff": reverse("certificates:register"),
            "home": "/",
        }
        return {name: text_of(client.get(path)) for name, path in paths.items()}

    return read


def qr_check(client, person):
    token = person.certificates.get().token
    return text_of(client.get(reverse("field_check:check", args=[token]))), client.get(
        f"/api/v1/checks/{token}/"
    ).json()


def cover_of(api, world):
    [row] = api.get(f"/api/v1/stations/{world.station.pk}/cover/").json()["results"]
    return row


def outlook_of(api):
    [row] = api.get("/api/v1/refresher-forecast/stations/").json()["results"]
    return row["certified"], row["short_from"]


@pytest.mark.parametrize("mode", ["warn", "stop"])
def test_an_overdue_medical_reads_the_same_everywhere(world, asha, pages, client, client_of, api_of, mode):
    examined(asha, days=-400, due_in=-85)
    if stops := mode == "stop":
        switch(world, "medical", mode)
    verdict, seen, api = "Not cleared" if stops else WARNED, pages(world.ti), api_of(world.ti)
    assert [name for name, text in seen.items() if OVERDUE not in text] == []
    assert [name for name in ("person", "station", "staff") if verdict not in seen[name]] == []
    assert all(f"{int(stops)} Not cleared" in seen[name] for name in ("home", "staff"))
    assert ("1 not cleared" in seen["home"]) is stops
    assert ("Not to be put on train" in seen["list"]) is stops
    listed = client_of(world.ti).get(reverse("certificates:register"), {"status": "not_cleared"})
    assert ("Asha" in text_of(listed)) is stops
    own = text_of(client_of(asha).get("/"))
    assert verdict in own
    assert OVERDUE in own

    page, answer = qr_check(client, asha)
    assert verdict in page
    assert "medical" not in f"{page} {answer}".lower()
    assert (answer["covered"], answer["warned"]) == (not stops, not stops)

    expected = ("medical_overdue", []) if stops else (None, ["medical_overdue"])
    duty = {"post": "SM", "starts": "2027-03-09T14:00+05:30", "ends": "2027-03-09T22:00+05:30"}
    eligibility = api.get("/api/v1/eligibility/", {"employee_id": asha.employee_id, **duty}).json()
    for each in (eligibility, cover_of(api, world)):
        assert (each["reason"], [caution["code"] for caution in each["cautions"]]) == expected
    assert outlook_of(api)[0] == (not stops)

    auditor = api_of(world.auditor)
    asked = {"employee_id": asha.employee_id, "moment": timezone.now().isoformat()}
    [finding] = auditor.get("/api/v1/inquiry/", asked).json()["people"]
    for answer in (finding["then"], finding["now"]):
        [line] = (each for each in answer["requirements"] if each["code"] == "medical")
        assert (answer["reason"], line["reason"], line["mode"]) == (expected[0], "medical_overdue", mode)
    [row] = auditor.get("/api/v1/reports/register/").json()["results"]
    assert "medical_overdue" in row["remarks"]
    assert verdict in texts_of(api.get(f"/api/v1/people/{asha.pk}/record/").content)[0]


def test_what_ends_first_is_named_and_ends_the_strength_only_under_stop(world, asha, pages, api_of):
    examined(asha, due_in=30)
    api = api_of(world.ti)
    assert outlook_of(api) == (1, in_days(401).isoformat())
    words = f"Medical (PME): valid up to {show_day(in_days(30))}"
    assert {name for name, text in pages(world.ti).items() if words not in text} <= {"home"}
    switch(world, "medical", "stop")
    assert {name for name, text in pages(world.ti).items() if words not in text} <= {"home"}
    assert outlook_of(api) == (1, in_days(31).isoformat())
    assert cover_of(api, world)["ends_first"] == "medical"
    for_the_planner = Strengths(Scope(world.ti)).as_things_stand((world.station.pk, "sm"))
    assert for_the_planner.on(in_days(31)) == 1


def test_only_a_reader_in_confidence_is_told_of_an_unfit_result(world, asha, pages, client_of, api_of):
    duty = roster(world, asha)
    examined(asha, days=0, due_in=None)
    assert [name for name, text in pages(world.ti).items() if "unfit" not in text] == []
    for name, text in pages(world.keeper).items():
        assert ("unfit" in text.lower(), "Not cleared" in text) == (False, True), name
    for reader, told in ((asha, True), (world.ti, True), (world.keeper, False)):
        assert ("unfit" in text_of(client_of(reader).get(duty.get_absolute_url()))) is told
    assert cover_of(api_of(world.ti), world)["reason"] == "medically_unfit"
    assert cover_of(api_of(world.keeper), world)["reason"] == "not_cleared"


def test_ones_own_turn_gives_the_true_reason(world, asha, client_of):
    roster(world, asha, 0, "E")
    examined(asha, days=0, due_in=None)
    assert "unfit" in text_of(client_of(asha).get(reverse("roster:mine")))


def test_the_verdict_is_that_of_their_own_station(world, asha, pages, client):
    assured(asha, world.next_station)
    assert "No SWR assurance" in pages(world.ti)["home"]
    switch(world, "assurance", "stop")
    assert qr_check(client, asha)[1]["status"] == "not_cleared"
    assert "1 Not cleared" in pages(world.ti)["staff"]
    assured(asha, world.station)
    assert qr_check(client, asha)[1]["status"] == "valid"
    assert "0 Not cleared" in pages(world.ti)["staff"]


def test_a_change_of_policy_changes_the_count_at_once(world, asha, client_of):
    examined(asha)
    client = client_of(world.ti)
    assert "0 Not cleared" in text_of(client.get("/"))
    Policy.objects.update_or_create(id=1, defaults={"medical_classes": {"sm": "A-1"}})
    assert "1 Not cleared" in text_of(client.get("/"))


def test_someone_posted_to_a_section_is_counted_by_its_unit(world, client_of):
    covered(world, place=world.section)
    switch(world, "medical", "stop")
    assert "1 Not cleared" in text_of(client_of(world.ti).get("/"))


def test_a_dateless_refusal_cites_the_rule_only_for_a_certificate(world):
    uncertified, unfit = world.person(place=world.next_station), covered(world, place=world.next_station)
    examined(unfit, due_in=None)
    period = timezone.now(), datetime(2027, 3, 9, 17, 0, tzinfo=INDIA)
    asked = [gate.Asked(each.employee_id, "SM", *period) for each in (uncertified, unfit)]
    told = gate.check_all(asked, told=world.keeper)
    assert [(each.dateless, "SR 93" in each.why) for each in told] == [(True, True), (True, False)]
