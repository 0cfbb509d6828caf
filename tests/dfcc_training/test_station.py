from datetime import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.roster.sign_on.services import sign_on
from competency.roster.station_setup.services import set_posts
from core.dates import INDIA, show_day
from core.staff.services.strength import set_strengths
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend
from tests.pages import text_of


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, 0, tzinfo=INDIA).timestamp())


@pytest.fixture
def page_for(world, client_of):
    return lambda user: client_of(user).get(reverse("portal:station", args=[world.station.pk]))


def test_it_shows_who_is_on_now_and_who_is_next(world, page_for):
    working, late, evening, night = (covered(world, name=name) for name in ("Asha", "Bina", "Charu", "Devi"))
    sign_on(actor=working, duty=roster(world, working, 0))
    for person, code in ((late, "M"), (evening, "E"), (night, "N")):
        roster(world, person, 0, code)
    card = text_of(page_for(world.ti)).partition("On duty now")[2].partition("The week ahead")[0]
    now, _between, coming = card.partition("Next, from 09.03.2027 14:00")
    assert now.index("Asha") < now.index("Signed on") < now.index("Bina") < now.index("Not signed on")
    assert "Charu" in coming
    assert "Devi" not in card


def test_staff_come_most_urgent_first_with_what_ends_first(world, page_for):
    covered(world, name="Asha", days=400)
    covered(world, name="Bina", days=20)
    world.person(name="Charu")
    card = text_of(page_for(world.ti)).rpartition("Validity ends")[2]
    assert card.index("Charu") < card.index("Bina") < card.index("Asha")
    assert f"valid up to {show_day(in_days(20))}" in card


def test_only_those_who_keep_the_roster_are_led_to_a_reliever(world, page_for):
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})
    relief = f"/roster/relief/?station={world.station.pk}&amp;day={in_days(0)}&amp;code=N&amp;cadre=sm"
    assert relief in page_for(world.keeper).content.decode()
    read_only = page_for(world.auditor)
    assert "Unmanned in the next 7 days 7" in text_of(read_only)
    assert b"/roster/relief/" not in read_only.content


def test_with_no_posts_set_a_stopped_duty_asks_for_a_reliever(world, page_for):
    duty = roster(world, covered(world))
    suspend(world.ti, duty.person)
    assert f"Stopped duties 1 {duty}" in text_of(page_for(world.keeper))


@pytest.mark.parametrize("reader", ["ti", "snt", "admin"])
def test_every_reader_sees_when_it_runs_short(world, page_for, reader):
    covered(world), covered(world, days=30)
    set_strengths(actor=world.keeper, station=world.station, minimums={"sm": 2})
    page = text_of(page_for(getattr(world, reader)))
    assert f"2 cleared, minimum 2 Below strength from {show_day(in_days(31))}" in page


def test_its_staff_go_to_their_roster_and_strangers_find_nothing(world, page_for):
    assert page_for(world.sm).url == reverse("roster:board", args=[world.station.pk])
    assert page_for(world.other.ti).status_code == 404
    assert page_for(world.person(place=world.next_station)).status_code == 404


def test_its_statements_do_not_grow_with_its_staff(world, client_of):
    keeper, address = client_of(world.keeper), reverse("portal:station", args=[world.station.pk])
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})

    def statements(more):
        for _ in range(more):
            person = covered(world)
            sign_on(actor=person, duty=roster(world, person, 0))
            roster(world, covered(world), 0, "E")
        keeper.get(address)
        with CaptureQueriesContext(connection) as made:
            keeper.get(address)
        return len(made)

    assert statements(1) == statements(3) <= 40


def test_only_staff_who_need_no_attention_are_folded_away(world, page_for):
    lacking = [world.person() for _ in range(7)]
    settled = covered(world, name="Asha")
    shown, _summary, folded = (
        text_of(page_for(world.ti)).rpartition("Validity ends")[2].partition("1 more, all")
    )
    assert all(person.employee_id in shown for person in lacking)
    assert settled.employee_id in folded
