from competency.oversight.grading import services
from competency.oversight.models import Grading, GradingDecision
from core.dates import DAY, show_day, today
from tests.competency.oversight.grading.steps import FAIR, GOOD, POOR, SLEEPY, graded, marked, sent_back
from tests.world import PASSWORD, signer

LIST = "/registers/gradings/"
API = "/api/v1/gradings/"


def typed(person, marks):
    return {"graded_on": show_day(today())} | {
        f"{head}_{person.pk}": mark for head, mark in marks._asdict().items()
    }


def sign(client, address, data):
    review = client.post(address, data)
    proof = {"step": "sign", "password": PASSWORD, "reviewed": review.context["statement"].digest}
    assert client.post(address, data | proof).status_code == 302
    return review.text


def test_a_station_is_graded_on_one_sheet_and_countersigned_at_once(world, client_of):
    graded(world, world.sm, FAIR, days_ago=200)
    blank, mts, ti = world.person(), world.mts, client_of(world.ti)
    assert "Due for grading: 3" in ti.get(f"{LIST}new/").text
    address = f"{LIST}new/?station={world.station.pk}"
    assert "Last: 16" in ti.get(address).text
    assert "but is C" in sign(ti, address, typed(world.sm, SLEEPY) | typed(mts, GOOD))
    assert ti.get(address).context["form"].people == [blank]
    waiting = list(Grading.objects.waiting())
    assert len(waiting) == 2
    assert waiting[0].signature == waiting[1].signature
    area = client_of(world.area)
    assert area.get(f"{LIST}countersign/").text.count(" checked>") == 2
    sign(area, f"{LIST}countersign/", {"gradings": [each.pk for each in waiting]})
    assert "No grading waits for you" in area.get(f"{LIST}countersign/").text
    assert "Grade C, given on" in client_of(world.sm).get(f"{LIST}people/{world.sm.pk}/").text


def test_a_wrong_sheet_says_why_and_keeps_the_marks(world, client_of):
    ti, address, whole = client_of(world.ti), f"{LIST}new/?station={world.station.pk}", typed(world.sm, GOOD)
    for change, said in (
        ({f"alertness_{world.sm.pk}": ""}, "Give all six marks"),
        ({f"alertness_{world.sm.pk}": "26"}, "less than or equal to 25"),
        ({"graded_on": show_day(today() - 400 * DAY)}, "Yes, the year is right"),
        ({"graded_on": show_day(today() + 2 * DAY)}, "cannot be in the future"),
    ):
        page = ti.post(address, whole | change).text
        assert said in page
        assert 'value="22"' in page
    assert "at least one person" in ti.post(address, {"graded_on": show_day(today())}).text
    assert ti.get(f"{LIST}new/?station=x").status_code == 404
    assert ti.get(f"{LIST}new/?station={world.other.station.pk}").status_code == 404


def test_pages_opened_yesterday_drop_nobody_unsaid(world, client_of):
    data = typed(world.sm, GOOD) | typed(world.mts, FAIR)
    grading = marked(world, world.mts)
    page = client_of(world.ti).post(f"{LIST}new/?station={world.station.pk}", data).text
    assert "no longer on this sheet" in page
    assert 'value="22"' in page
    services.countersign(signer=signer(world.area), gradings=[grading])
    assert (
        "no longer waiting"
        in client_of(world.safety).post(f"{LIST}countersign/", {"gradings": [grading.pk]}).text
    )


def test_one_sent_back_opens_with_its_marks_and_can_be_voided_while_it_waits(world, client_of):
    ti, address = client_of(world.ti), f"{LIST}new/?person={world.sm.pk}"
    sign(client_of(world.safety), f"{LIST}{marked(world, world.sm).pk}/send-back/", {"reason": "Too kind"})
    page = ti.get(address).text
    assert "Too kind" in page
    assert 'value="22"' in page
    sign(ti, address, typed(world.sm, FAIR))
    sign(ti, f"{LIST}{Grading.objects.waiting().get().pk}/void/", {"reason": "Wrong person"})
    assert "Wrong person" in ti.get(f"{LIST}people/{world.sm.pk}/").text


def test_the_register_filters(world, client_of):
    old, fresh, waiting, returned = (world.person() for _ in range(4))
    graded(world, old, POOR, days_ago=200)
    graded(world, fresh)
    marked(world, waiting)
    sent_back(world, returned)
    graded(world.other, world.other.sm)
    client = client_of(world.safety)
    for query, people in {
        "": {old, fresh, waiting, returned},
        "state=due": {old, returned},
        "state=waiting": {waiting},
        "state=sent_back": {returned},
        "category=D": {old},
        "category=none": {waiting, returned},
        f"q={fresh.employee_id}": {fresh},
        f"place={world.next_station.pk}": set(),
    }.items():
        assert set(client.get(f"{LIST}?{query}").context["page"]) == people, query


def test_the_api_records_countersigns_sends_back_and_voids(world, api_of):
    ti, safety = api_of(world.ti), api_of(world.safety)

    def post(client, path, **body):
        return client.post(API + path, {"password": PASSWORD, **body}, format="json")

    rows = [{"person": each.pk, **SLEEPY._asdict()} for each in (world.sm, world.mts)]
    for wrong in (
        [rows[0], rows[0]],
        [rows[0] | {"person": world.other.sm.pk}],
        [rows[0] | {"knowledge": 26}],
    ):
        assert post(ti, "record/", gradings=wrong).status_code == 400
    first, second = post(ti, "record/", gradings=rows).json()["results"]
    assert (first["safety_category"], first["countersigned"]) == ("C", None)
    assert len(safety.get(f"{API}waiting/").json()["results"]) == 2
    assert post(safety, "countersign/", gradings=[first["id"]]).json()["results"][0]["countersigned"] is True
    assert post(safety, f"{second['id']}/send-back/", reason="Look again").json()["countersigned"] is False
    assert post(safety, f"{first['id']}/void/", reason="Mistyped").json()["void_reason"] == "Mistyped"
    assert GradingDecision.objects.count() == 2
