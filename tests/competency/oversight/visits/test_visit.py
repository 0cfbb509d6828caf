import pytest

from competency.oversight.models import Counselling, CounsellingAcknowledgement, Visit
from competency.oversight.visits import notices, services, sheet
from core.audit.verification import faults
from core.dates import DAY, show_day, today
from core.errors import Refusal
from core.notices.models import Notice
from core.staff.roles import Role
from tests.competency.oversight.visits.steps import counsel
from tests.competency.roster.steps import covered, roster
from tests.world import PASSWORD, also_appoint, signer


def refused(act, *args, **terms):
    with pytest.raises(Refusal) as caught:
        act(*args, **terms)
    return caught.value.code


def sign(client, address, entered):
    digest = client.post(address, entered).context["statement"].digest
    return client.post(address, entered | {"step": "sign", "reviewed": digest, "password": PASSWORD})


def has_ended(person):
    told = list(Notice.objects.filter(recipient=person, code=notices.TO_ACKNOWLEDGE.code))
    assert told
    return notices.TO_ACKNOWLEDGE.ends_when(told) == told


def test_what_cannot_be_signed(world):
    for officer in (world.keeper, world.snt, world.other.ti):
        assert refused(counsel, world, world.sm, by=officer) == "no_authority"
    assert refused(counsel, world, world.other.sm) == "no_authority"
    assert refused(counsel, world, world.ti) == "own_record"
    assert refused(counsel, world, world.keeper) == "not_operating"
    assert refused(counsel, world, world.person(left_on=today() - DAY)) == "left_service"
    assert refused(counsel, world, world.sm, world.sm) == "bad_lines"
    assert refused(counsel, world, world.sm, topics=[" "]) == "no_topic"
    assert refused(counsel, world, world.sm, topics=["x" * 121]) == "too_many_topics"
    assert refused(counsel, world, world.sm, days_ago=-1) == "in_the_future"
    assert not Visit.objects.exists()


def test_a_visit_is_signed_once_unless_it_was_voided(world):
    visit = counsel(world, world.sm)
    assert refused(counsel, world, world.sm) == "already_signed"
    services.void(signer=signer(world.safety), record=visit, reason="Mistake")
    assert has_ended(world.sm)
    assert Notice.objects.filter(recipient=world.sm, code=notices.VOIDED.code).exists()
    assert refused(services.void, signer=signer(world.ti), record=visit, reason="Again") == "already_voided"
    assert (
        refused(services.acknowledge, actor=world.sm, counselling=visit.counsellings.get())
        == "already_voided"
    )
    counsel(world, world.sm)
    assert faults() == []


def test_the_page_signs_ticks_searched_rules_and_notes(world, client_of):
    reliever, sm = covered(world, place=world.next_station), world.sm.pk
    roster(world, reliever, days=0, code="N")
    client, address = client_of(world.ti), f"/registers/visits/stations/{world.station.pk}/"
    entered = {
        f"person_{sm}": "on",
        f"topics_{sm}": ["GR 1"],
        f"other_{sm}": "GR 2 · Signals",
        f"note_{sm}": "Slowly",
        f"topics_{world.mts.pk}": ["GR 1"],
        f"person_{reliever.pk}": "on",
        "topic": "Fog",
        "visited_on": show_day(today() - 365 * DAY),
    }
    doubted = client.post(address, entered)
    assert "Is the year right?" in doubted.text
    assert 'value="GR 1" checked' in doubted.text
    sign(client, address, entered | {"visited_on": show_day(today())})
    assert {each.person: (each.references, each.note) for each in Counselling.objects.all()} == {
        world.sm: (["GR 1", "GR 2", "Fog"], "Slowly"),
        reliever: (["Fog"], ""),
    }


def test_a_tick_for_someone_out_of_reach_is_not_dropped_in_silence(world, client_of):
    entered = {f"person_{world.other.sm.pk}": "on", "topic": "Fog", "visited_on": show_day(today())}
    page = client_of(world.ti).post(f"/registers/visits/stations/{world.station.pk}/", entered)
    assert "no longer among your staff" in page.text
    assert world.other.sm.name not in page.text


def test_each_person_sees_and_acknowledges_only_their_own_line(world, client_of):
    visit = counsel(world, world.sm, world.mts)
    client, line = client_of(world.sm), visit.counsellings.get(person=world.sm)
    page = client.get(visit.get_absolute_url())
    assert page.context["own"] == line
    assert world.mts.name not in page.text
    assert client_of(world.person()).get(visit.get_absolute_url()).status_code == 404
    address = f"/registers/visits/counsellings/{line.pk}/acknowledge/"
    assert client_of(world.ti).post(address).status_code == 403
    assert not has_ended(world.sm)
    for _ in range(2):
        assert client.post(address).status_code == 302
    assert CounsellingAcknowledgement.objects.get().counselling == line
    assert has_ended(world.sm)
    assert not has_ended(world.mts)


def test_paper_signatures_pass_over_whoever_has_acknowledged_and_are_never_ones_own(world, client_of):
    keeper = world.person()
    also_appoint(keeper, Role.KEEPER, world.station)
    visit = counsel(world, world.sm, world.mts, keeper, note="Private")
    assert refused(services.record_paper, signer=signer(keeper), visit=visit, people=[keeper]) == "own_record"
    services.acknowledge(actor=world.sm, counselling=visit.counsellings.get(person=world.sm))
    client = client_of(keeper)
    sign(client, f"{visit.get_absolute_url()}paper/", {"people": [world.sm.pk, world.mts.pk]})
    assert CounsellingAcknowledgement.objects.get(signature__person=keeper).counselling.person == world.mts
    rows = sheet.contents(visit)["tables"][0]["rows"]
    assert [row[0][0] for row in rows if row[2] == [""]] == [keeper.name]
    assert "Private" not in str(rows)
    assert client.get(f"{visit.get_absolute_url()}sheet/").content.startswith(b"%PDF")


def test_one_line_is_voided_and_the_rest_stand(world, client_of):
    visit, client = counsel(world, world.sm, world.mts), client_of(world.ti)
    line = visit.counsellings.get(person=world.sm)
    sign(client, f"/registers/visits/counsellings/{line.pk}/void/", {"reason": "Was on leave"})
    assert Counselling.objects.not_voided().get().person == world.mts
    assert "Was on leave" in client.get(visit.get_absolute_url()).text
    assert client.get("/registers/visits/").context["page"][0].people == 1


def test_the_api_does_it_all(world, api_of):
    api, proof = api_of(world.ti), {"password": PASSWORD}
    lines = [{"employee_id": each.employee_id, "references": ["GR 199"]} for each in (world.sm, world.mts)]
    assert api.get(f"/api/v1/visits/briefing/?station={world.station.pk}").json()["count"] == 2
    made = api.post("/api/v1/visits/", {"station": world.station.pk, "lines": lines, **proof}, format="json")
    assert made.status_code == 201, made.json()
    address = f"/api/v1/visits/{made.json()['id']}/"
    assert api.get("/api/v1/visits/due/").json()["results"][0]["last_visited"] == str(today())
    own = api_of(world.sm)
    [line] = own.get("/api/v1/counsellings/").json()["results"]
    assert own.post(f"/api/v1/counsellings/{line['id']}/acknowledge/").json()["acknowledged_at"]
    api.post(f"{address}paper/", {"employee_ids": [world.mts.employee_id], **proof}, format="json")
    seen = {each["paper_seen_by"] for each in api.get("/api/v1/counsellings/").json()["results"]}
    assert seen == {None, world.ti.name}
    assert api.post(f"{address}void/", {"reason": "Mistake", **proof}, format="json").json()["voided_at"]
    assert not Counselling.objects.not_voided().exists()


def test_a_ti_cannot_void_an_officers_visit(world):
    visit = counsel(world, world.sm, by=world.safety)
    for record in (visit, visit.counsellings.get()):
        assert refused(services.void, signer=signer(world.ti), record=record, reason="No") == "no_authority"
    services.void(signer=signer(world.area), record=visit, reason="Wrong station")
    assert not Counselling.objects.not_voided().exists()
