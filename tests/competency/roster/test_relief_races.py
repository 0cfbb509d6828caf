from functools import partial

import pytest
from django.core.management import call_command

from competency.roster.models import Duty
from competency.roster.relief.openings import Choice, of_empty_post
from competency.roster.relief.services import give_all
from competency.roster.station_setup.services import set_posts
from core.staff.authority import refusal_of
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.races import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def mornings(world, station, person):
    set_posts(actor=world.ti, station=station, code="M", posts={"sm": 1})
    return [Choice(of_empty_post(station, in_days(day), "M", "sm"), person) for day in (1, 2, 3)]


def refusals(world, ours, theirs):
    found = at_once(
        partial(refusal_of, give_all, actor=world.keeper, choices=ours),
        partial(refusal_of, give_all, actor=world.ti, choices=theirs),
    )
    assert Duty.objects.count() == 3
    assert len(set(Duty.objects.values_list("person", "station"))) == 1
    call_command("verify_audit")
    return [refusal.code for refusal in found if refusal]


def test_two_officers_cannot_both_take_one_reliever(world):
    person = covered(world)
    ours, theirs = (mornings(world, station, person) for station in (world.station, world.next_station))
    assert refusals(world, ours, theirs) == ["clash"]


def test_two_officers_cannot_both_fill_one_shift(world):
    ours, theirs = (mornings(world, world.station, covered(world)) for _ in range(2))
    assert refusals(world, ours, theirs) == ["not_empty"]


def test_two_officers_who_accept_the_same_proposal_make_it_once(world):
    choices = mornings(world, world.station, covered(world))
    assert refusals(world, choices, choices) == []
