"""The station's roster as its staff read it, and each one's own month."""

import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from competency.certificates.models import Certificate
from core.dates import show_day
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER


@pytest.fixture
def board(world, client_of):
    url = reverse("roster:board", args=[world.station.pk])
    return lambda reader=world.sm, **query: client_of(reader).get(url, query)


def main_of(response):
    return response.content.decode().partition("<main")[2]


def test_colleagues_read_names_and_shifts_and_nothing_else(world, board):
    colleague = covered(world)
    roster(world, colleague, code="E")
    response = board()
    assert f"Evening 14:00–22:00 {colleague.name}" in text_of(response)
    assert show_day(Certificate.objects.get().last_day) not in main_of(response)
    assert set(re.findall(r'href="(/[^"]*)"', main_of(response))) == {
        "/roster/mine/",
        f"/assurances/stations/{world.station.pk}/",
    }


def test_every_reason_for_being_away_gives_the_very_same_page(world, board):
    before = main_of(board())
    for code in "RLT":
        roster(world, covered(world), code=code)
    taken_off = covered(world)
    roster(world, taken_off)
    suspend(world.ti, taken_off)
    past_the_gate(world, covered(world, days=-1))
    assert main_of(board()) == before


def test_it_opens_only_for_those_posted_or_rostered_there(world, board, time_machine):
    visitor = world.other.sm
    certify(world, visitor)
    assert board(visitor).status_code == 404
    roster(world, visitor, actor=SERVER)
    assert board(visitor).status_code == 200
    time_machine.move_to(timezone.now() + timedelta(days=3))
    assert board(visitor).status_code == 404


@pytest.mark.parametrize("day", ["soon", "9999-12-31", "0001-01-01"])
def test_a_day_that_cannot_be_shown_gives_today(world, board, client_of, day):
    assert board(day=day).context["days"][0] == in_days(0)
    month = client_of(world.sm).get("/roster/mine/", {"day": day}).context["days"]
    assert month[0].day == in_days(0).replace(day=1)


def test_the_month_puts_a_duty_on_its_day_under_its_weekday(world, client_of):
    certify(world, world.sm)
    duty = roster(world, world.sm, days=40, code="N")
    context = client_of(world.sm).get("/roster/mine/", {"day": duty.day.isoformat()}).context
    assert [(each.day, each.tint) for each in context["days"] if each.duties] == [(duty.day, "n")]
    assert (len(context["blanks"]) + duty.day.day - 1) % 7 == duty.day.isoweekday() % 7
    assert context["stations"] == [world.station]
