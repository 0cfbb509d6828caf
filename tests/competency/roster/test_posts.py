"""Today is Tuesday 09.03.2027, 09:00."""

from datetime import time

import pytest
from django.urls import reverse

from competency.roster.posts.queries import empty_posts
from competency.roster.posts.rules import unfilled
from competency.roster.station_setup.services import add_shift, set_posts, set_shift, withdraw_shift
from competency.roster.stations.queries import posts_of, shifts_of
from core.errors import Forbidden, Refusal
from core.staff.services.strength import strength_of
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.steps import in_days, suspend
from tests.pages import text_of


@pytest.fixture
def here(world):
    return {"actor": world.keeper, "station": world.station}


def empty(world, days=1):
    found = empty_posts(world.station, in_days(days), in_days(days))
    return [(post.code, post.cadre, post.short) for post in found]


@pytest.mark.parametrize(
    ("posts", "duties", "left"),
    [
        ([(6, 14)], [(6, 10), (10, 14)], []),
        ([(6, 14)], [(6, 10), (11, 14)], [0]),
        ([(6, 14), (6, 14)], [(5, 15), (6, 10)], [1]),
        ([(6, 14), (14, 22)], [(6, 18), (18, 23)], []),
        ([(9, 17), (6, 14), (14, 22)], [(6, 14), (14, 22)], [0]),
        ([(6, 14), (9, 17)], [(6, 17)], [1]),
    ],
)
def test_duties_fill_a_post_only_by_spanning_it_and_never_twice(posts, duties, left):
    assert unfilled(posts, duties) == left


def test_only_a_covered_duty_of_the_cadre_at_the_station_fills_a_post(world, here):
    set_posts(**here, code="M", posts={"sm": 3, "mts": 1})
    duty = roster(world, covered(world))
    past_the_gate(world, world.person())
    roster(world, covered(world), actor=world.ti, station=world.next_station)
    roster(world, covered(world, "MTS"))
    assert empty(world) == [("M", "sm", 2)]
    suspend(world.ti, duty.person)
    assert empty(world) == [("M", "sm", 3)]


def test_only_what_is_left_of_a_shift_counts(world, here):
    set_posts(**here, code="M", posts={"sm": 1})
    assert (empty(world, -1), empty(world, 0)) == ([], [("M", "sm", 1)])
    roster(world, covered(world), 0, "", starts=time(8), ends=time(14))
    assert empty(world, 0) == []


def test_the_next_days_duty_can_finish_a_night(world, here):
    set_posts(**here, code="N", posts={"sm": 1})
    roster(world, covered(world), 1, "", starts=time(22), ends=time(2))
    assert empty(world) == [("N", "sm", 1)]
    roster(world, covered(world), 2, "", starts=time(2), ends=time(6))
    assert empty(world) == []


def test_changing_a_shift_leaves_its_duties_and_other_stations_alone(world, here):
    duty = roster(world, covered(world))
    set_shift(**here, code="m", starts=time(7), ends=time(15), posts={"sm": 1})
    duty.refresh_from_db()
    assert (duty.hours, roster(world, duty.person, 2).hours) == ("06:00–14:00", "07:00–15:00")
    assert empty(world) == [("M", "sm", 1)]
    withdraw_shift(**here, code="M")
    assert ("".join(shifts_of(world.station)), posts_of(world.station)) == ("ENRLTLDPME", {})
    assert "".join(shifts_of(world.next_station)) == "MENRLTLDPME"


def test_a_bad_shift_is_refused_whole(world, here):
    good = {"code": "D", "starts": time(9), "ends": time(17)}
    for bad, code in [
        ({"code": "R"}, "code_reserved"),
        ({"code": "M"}, "code_taken"),
        ({"code": "8-4"}, "bad_code"),
        ({"ends": time(9)}, "no_length"),
        ({"posts": {"cook": 1}}, "unknown_cadre"),
    ]:
        with pytest.raises(Refusal) as refused:
            add_shift(**here, **good | bad)
        assert refused.value.code == code
    with pytest.raises(Forbidden):
        add_shift(actor=world.keeper, station=world.next_station, **good)
    assert "D" not in shifts_of(world.station)


def test_the_pages_keep_shifts_and_strength(world, client_of):
    def url(name, *more):
        return reverse(f"roster:{name}", args=[world.station.pk, *more])

    admin = client_of(world.admin)
    admin.post(url("add_shift"), {"code": "d", "name": "Day", "starts": "9", "ends": "1700", "sm": 2})
    admin.post(url("strength"), {"sm": 4})
    assert admin.get(url("shift", "D")).context["form"]["sm"].value() == 2
    shown = text_of(client_of(world.auditor).get(url("setup")))
    assert "09:00–17:00" in shown
    assert "Add a shift" not in shown
    assert strength_of(world.station) == {"sm": 4}
    assert client_of(world.auditor).post(url("withdraw_shift", "D")).status_code == 403
    for name in ("setup", "strength", "covered", "export"):
        assert client_of(world.other.ti).get(url(name)).status_code == 404
    admin.post(url("withdraw_shift", "D"))
    assert admin.get(url("shift", "D")).status_code == 404


def test_the_api_keeps_shifts_and_strength(world, api_of):
    base, api = f"/api/v1/stations/{world.station.pk}/", api_of(world.ti)
    shift = {"starts": "09:00", "ends": "17:00", "posts": {"mts": 2}}
    assert api.put(f"{base}shifts/d/", shift, format="json").json()["posts"] == {"mts": 2}
    [post] = api.get(f"{base}empty-posts/?since=2027-03-10&until=2027-03-10").json()["results"]
    assert (post["code"], post["short"], post["starts_at"]) == ("D", 2, "2027-03-10T09:00:00+05:30")
    assert api.get(f"{base}empty-posts/?since=2027-03-10&until=2028-03-10").status_code == 400
    assert api_of(world.auditor).delete(f"{base}shifts/D/").status_code == 403
    assert api_of(world.other.ti).get(f"{base}shifts/").status_code == 404
    assert api.delete(f"{base}shifts/D/").status_code == 204
    assert [each["code"] for each in api.get(f"{base}shifts/").json()["results"]] == [*"MENRLT", "LD", "PME"]
    api.put(f"{base}minimum-strength/", {"minimums": {"sm": 3}}, format="json")
    assert api.get(f"{base}minimum-strength/").json() == {"minimums": {"sm": 3}}


def test_the_list_of_cover_parts_the_covered_from_the_barred(world, client_of, api_of):
    asha, barred = covered(world, days=5, name="Asha"), covered(world, name="Bhanu")
    suspend(world.ti, barred)
    roster(world, covered(world, days=9, name="Charu", place=world.next_station))
    covered(world, name="Elsewhere", place=world.next_station)
    listed = api_of(world.keeper).get(f"/api/v1/stations/{world.station.pk}/cover/").json()["results"]
    assert [(each["name"], each["last_day"], each["reason"]) for each in listed] == [
        ("Asha", "2027-03-14", None),
        ("Bhanu", None, "suspended"),
        ("Charu", None, None),
    ]
    page = text_of(client_of(world.keeper).get(reverse("roster:covered", args=[world.station.pk])))
    assert "As at 09.03.2027 09:00" in page
    assert page.index(asha.name) < page.index("Not to be put on") < page.index(barred.name)


def test_the_grid_links_empty_posts_and_marks_warnings(world, here, client_of):
    set_posts(**here, code="N", posts={"sm": 1})
    person = covered(world)
    roster(world, person, 1, "E")
    roster(world, person, 2, "M")
    grid = reverse("roster:station", args=[world.station.pk])
    link = f"?station={world.station.pk}&amp;day=2027-03-10&amp;code=N&amp;cadre=sm"
    page = client_of(world.keeper).get(grid)
    assert link in page.content.decode()
    assert "Staff with warnings: 1" in text_of(page)
    assert link not in client_of(world.auditor).get(grid).content.decode()
