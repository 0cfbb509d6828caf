"""It is Tuesday 9 March 2027, 09:00."""

from datetime import date, time

import pytest

from competency.roster.duties.services import cancel, change
from competency.roster.grid.services import set_cell
from competency.roster.models import Duty, RefusedDuty, ShiftPost, SignOn
from competency.roster.rotation.services import fill_by_rotation
from competency.roster.rotation.week_copy import copy_week
from competency.roster.station_setup.services import set_shift, withdraw_shift
from competency.roster.swaps.services import swap
from core.audit import ledger
from core.staff.authority import refusal_of
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend
from tests.pages import text_of

APRIL = {"first_day": date(2027, 4, 1), "last_day": date(2027, 4, 30)}


def rotate(world, people, **terms):
    usual = {"actor": world.keeper, "station": world.station, "pattern": "MMEENNR", **APRIL}
    return fill_by_rotation(people=people, **usual | terms)


def put(world, person, *parts, days=1):
    return set_cell(actor=world.keeper, station=world.station, person=person, day=in_days(days), parts=parts)


def row(person):
    return "".join(duty.code or f"({duty.hours})" for duty in person.duties.filter(state="active"))


def reasons(filled):
    return [(group.reason, ", ".join(group.runs)) for group in filled.left_out]


def test_four_people_cover_every_shift_and_the_next_month_joins_on(world):
    crew = [covered(world) for _ in range(4)]
    assert rotate(world, crew, dry_run=True).made == 120
    assert not Duty.objects.exists()
    rotate(world, crew)
    assert len({(duty.day, duty.code) for duty in Duty.objects.exclude(code="R")}) == 90
    rotate(world, crew, first_day=date(2027, 5, 1), last_day=date(2027, 5, 31))
    assert all(len(row(person)) == 61 and row(person) in "MMEENNR" * 10 for person in crew)


def test_repeating_a_rotation_keeps_leave_and_edits(world):
    person = covered(world)
    roster(world, person, 25, "L")
    rotate(world, [person])
    put(world, person, {"code": "E"}, days=23)
    again = rotate(world, [person])
    assert (again.made, again.already_there) == (0, 28)
    assert reasons(again) == [("day_taken", "01.04.2027"), ("away", "03.04.2027")]
    assert row(person).startswith("EMLENNR")


def test_many_refusals_of_one_person_read_as_one_line(world):
    filled = rotate(world, [covered(world, days=24)], pattern="M")
    assert (filled.made, reasons(filled)) == (2, [("expired", "03.04.2027 – 30.04.2027")])
    assert RefusedDuty.objects.count() == 28


def test_a_rotation_invents_no_past(world):
    filled = rotate(world, [covered(world)], pattern="M", first_day=in_days(-1), last_day=in_days(1))
    assert (filled.made, reasons(filled)) == (1, [("begun", "08.03.2027 – 09.03.2027")])


def test_a_rotation_refuses_a_wrong_range_person_or_keeper(world):
    crew = [covered(world)]
    assert refusal_of(rotate, world, crew, last_day=date(2027, 3, 31)).code == "bad_range"
    assert refusal_of(rotate, world, crew, last_day=date(2027, 7, 3)).code == "bad_range"
    assert refusal_of(rotate, world, [world.person(place=world.next_station)]).code == "not_of_station"
    assert refusal_of(rotate, world, crew, actor=world.other.keeper).code == "no_authority"


def test_a_copied_week_keeps_split_duties_and_drops_leave(world):
    person = covered(world)
    put(world, person, {"starts": time(6), "ends": time(9)}, {"starts": time(16), "ends": time(20)})
    roster(world, person, 2, "L")
    roster(world, person, 3, "N")
    terms = {"actor": world.keeper, "station": world.station, "source": in_days(0), "target": in_days(5)}
    assert [copy_week(weeks=2, **terms).made for _ in range(2)] == [6, 0]
    split = "(06:00–09:00)(16:00–20:00)"
    assert row(person) == f"{split}LN{split}N{split}N"
    assert person.duties.last().day == date(2027, 3, 26)
    assert refusal_of(copy_week, **terms | {"target": in_days(1)}).code == "same_week"
    assert refusal_of(copy_week, **terms | {"source": in_days(-7)}).code == "empty_week"


def test_a_swap_is_both_or_neither(world):
    one, other = covered(world), covered(world, days=1)
    morning, night = roster(world, other), roster(world, one, code="N")
    assert refusal_of(swap, actor=world.keeper, duty=morning, other=night).code == "expired"
    assert (row(one), row(other), RefusedDuty.objects.count()) == ("N", "M", 1)
    [rest] = put(world, one, {"code": "R"})
    swap(actor=world.keeper, duty=morning, other=rest)
    assert (row(one), row(other)) == ("M", "R")
    assert refusal_of(swap, actor=world.keeper, duty=morning, other=rest).code == "duty_closed"


def test_a_swap_keeps_the_times_of_shifts_changed_or_withdrawn_since(world):
    morning, evening = (roster(world, covered(world), code=code) for code in "ME")
    set_shift(actor=world.keeper, station=world.station, code="M", starts=time(7), ends=time(15))
    withdraw_shift(actor=world.keeper, station=world.station, code="E")
    swap(actor=world.keeper, duty=morning, other=evening)
    assert (row(evening.person), row(morning.person)) == ("(06:00–14:00)", "(14:00–22:00)")


def test_a_swap_does_not_pass_for_relief_of_a_third_person(world):
    blocked, morning, evening = (roster(world, covered(world), code=code) for code in "MME")
    suspend(world.ti, blocked.person)
    swap(actor=world.keeper, duty=morning, other=evening)
    assert state_of(blocked) == "blocked"


def test_time_worked_cannot_be_erased(world):
    person, keeper = covered(world), world.keeper
    duty, evening = roster(world, person, 0), roster(world, covered(world), 0, "E")
    refusals = [
        refusal_of(cancel, actor=keeper, duty=duty),
        refusal_of(swap, actor=keeper, duty=evening, other=duty),
        refusal_of(change, actor=keeper, duty=duty, person=evening.person, code="M"),
        refusal_of(put, world, person, {"code": "L"}, days=0),
        refusal_of(put, world, person, {"starts": time(6), "ends": time(8)}, days=0),
    ]
    assert [refusal.code for refusal in refusals] == ["under_way"] * 5
    put(world, person, {"starts": time(6), "ends": time(10)}, days=0)
    assert row(person) == "(06:00–10:00)"


def test_a_signed_on_duty_cannot_be_changed(world):
    duty = roster(world, person := covered(world), 0)
    record = SignOn(duty=duty, person=person, station=duty.station, at=duty.starts_at, entered_by=person)
    with ledger.writing():
        ledger.save(record, "duty.signed_on", person)
    longer = {"starts": time(6), "ends": time(16)}
    assert refusal_of(change, actor=world.keeper, duty=duty, **longer).code == "signed_on"
    assert refusal_of(put, world, person, longer, days=0).code == "signed_on"
    assert refusal_of(cancel, actor=world.keeper, duty=duty).code == "signed_on"


def test_the_cell_works_as_a_plain_page_and_keeps_what_was_typed(world, client_of):
    person, client = covered(world, days=1), client_of(world.keeper)
    url = f"/roster/stations/{world.station.pk}/cells/{person.pk}/?day=2027-03-10"
    assert client.post(url, {"code": "M"}).status_code == 302
    assert "SR 93(1)/1" in text_of(client.post(url, {"code": "N"}))
    half = client.post(url, {"starts": "6:00", "ends": "9:00", "second_starts": "16:15"})
    assert "Give both the start and the end" in text_of(half)
    assert b'value="16:15"' in half.content
    assert row(person) == "M"
    assert client.post(url, {"clear": "1"}, headers={"HX-Request": "true"}).status_code == 204
    assert row(person) == ""
    assert client_of(world.other.keeper).post(url, {"code": "M"}).status_code == 404


def test_the_swap_and_copy_pages(world, client_of):
    mine, theirs = roster(world, covered(world)), roster(world, covered(world), code="E")
    client, copy = client_of(world.keeper), f"/roster/stations/{world.station.pk}/copy-week/"
    assert theirs.person.name in text_of(client.get(f"/roster/duties/{mine.pk}/swap/"))
    client.post(f"/roster/duties/{mine.pk}/swap/", {"other": theirs.pk})
    entered = {"source": "9.3.2027", "target": "16.3.2027", "weeks": 1}
    assert "To be added: 2" in text_of(client.post(copy, entered))
    assert b'value="16.3.2027"' in client.post(copy, entered | {"step": "edit"}).content
    client.post(copy, entered | {"step": "save"})
    assert (row(mine.person), row(theirs.person)) == ("EE", "MM")


def test_the_api_does_all_four(world, api_of):
    one, other, api = covered(world), covered(world, days=23), api_of(world.keeper)

    def post(name, **body):
        return api.post(f"/api/v1/roster/{name}/", body, format="json").json()

    here = {"station": world.station.pk}
    days = {"first_day": "2027-04-01", "last_day": "2027-04-02"}
    filled = post("rotation", employee_ids=[one.employee_id, other.employee_id], pattern="ME", **here, **days)
    assert [(group["reason"], group["days"]) for group in filled["left_out"]] == [("expired", ["2027-04-02"])]
    first, _second, third, refused = (each["duty"] for each in filled["duties"])
    assert refused is None
    assert [duty["code"] for duty in post("swap", duty=first, other=third)["results"]] == ["M", "E"]
    assert post("copy-week", from_day="2027-04-01", to_day="2027-04-08", dry_run=True, **here)["made"] == 2
    cell = {"employee_id": one.employee_id, "day": "2027-04-02", **here}
    assert post("cell", parts=[{"code": "X"}], **cell)["error"]["code"] == "unknown_shift"
    assert post("cell", parts=[{"code": "n"}], **cell)["results"][0]["status"] == "active"
    assert row(one) == "EN"


@pytest.mark.parametrize("pattern", ["", "M Q"])
def test_the_rotation_page_names_a_bad_pattern(world, client_of, pattern):
    entered = {"pattern": pattern, "first_day": "1.4.2027", "last_day": "2.4.2027", "people": world.sm.pk}
    page = client_of(world.keeper).post(f"/roster/stations/{world.station.pk}/rotation/", entered)
    assert list(page.context["form"].errors) == ["pattern"]


def test_the_preview_counts_the_posts_that_stay_empty(world, client_of):
    with ledger.writing():
        for code in "MN":
            ledger.save(
                ShiftPost(station=world.station, code=code, cadre="sm", number=1), "posts.set", world.ti
            )
    entered = {"pattern": "M R", "first_day": "1.4.2027", "last_day": "4.4.2027", "people": covered(world).pk}
    page = client_of(world.keeper).post(f"/roster/stations/{world.station.pk}/rotation/", entered)
    assert "Shifts still unmanned: 6" in text_of(page)
