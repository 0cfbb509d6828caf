from datetime import time, timedelta

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.roster.duties.services import cancel
from competency.roster.models import Duty, RefusedDuty
from competency.roster.relief import openings
from competency.roster.relief.openings import Choice
from competency.roster.relief.proposal import propose
from competency.roster.relief.scope import openings_for
from competency.roster.relief.services import give_all
from competency.roster.station_setup.services import set_posts
from core.staff.authority import refusal_of
from core.staff.orders.services import Terms, enter
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend
from tests.world import SERVER

pytestmark = pytest.mark.django_db


def stopped(world, days=(1, 2, 3), code="M"):
    person = covered(world)
    duties = [roster(world, person, day, code) for day in days]
    suspend(world.ti, person)
    return person, duties


def proposal_for(world, **asked):
    return propose(world.keeper, openings_for(world.keeper, **asked))


def names(proposal):
    return [each.chosen and each.chosen.person for each in proposal.shifts]


def presets(page):
    form = page.context["form"]
    return {name: form.initial[name] for name in form.fields}


def test_one_who_is_free_throughout_is_preferred_to_two_who_are_nearer(world):
    person, duties = stopped(world)
    roster(world, covered(world), 1, "L")
    roster(world, covered(world), 3, "L")
    farther = covered(world, place=world.next_station)
    proposal = proposal_for(world, person=person)
    assert names(proposal) == [farther] * 3
    made = give_all(actor=world.keeper, choices=proposal.choices)
    assert [(duty.relieves, duty.code) for duty in made] == [(duty, "M") for duty in duties]
    assert {state_of(duty) for duty in duties} == {"relieved"}
    assert give_all(actor=world.keeper, choices=proposal.choices) == made
    call_command("verify_audit")


@pytest.mark.parametrize("posts", [{}, {"sm": 1}])
def test_shifts_are_proposed_before_their_holder_leaves_them_and_given_only_once_after(world, posts):
    set_posts(actor=world.keeper, station=world.station, code="M", posts=posts)
    duty, one, other = roster(world, covered(world)), covered(world), covered(world)
    opening = openings.of_duty(duty)
    assert names(propose(world.keeper, [opening], without=[other.pk])) == [one]
    assert refusal_of(give_all, actor=world.keeper, choices=[Choice(opening, one)]).code == "not_empty"
    cancel(actor=world.keeper, duty=duty)
    [made] = give_all(actor=world.keeper, choices=[Choice(opening, one)])
    assert made.as_relief
    assert refusal_of(give_all, actor=world.ti, choices=[Choice(opening, other)]).code == "not_empty"


def test_nobody_is_proposed_for_shifts_with_too_little_rest_between(world):
    for code in "ME":
        set_posts(actor=world.keeper, station=world.station, code=code, posts={"sm": 1})
    only = covered(world)
    proposal = proposal_for(world, station=world.station, since=in_days(1), until=in_days(1))
    [left] = proposal.unmanned
    assert "Needed for another of these shifts: 1" in left.why_none
    both = [Choice(each.opening, only) for each in proposal.shifts]
    assert refusal_of(give_all, actor=world.keeper, choices=both).code == "short_rest"


def test_a_reliever_serves_only_while_cleared(world):
    person, _duties = stopped(world)
    lapsing = covered(world, days=2)
    proposal = proposal_for(world, person=person)
    assert names(proposal) == [lapsing, lapsing, None]
    everything = [Choice(each.opening, lapsing) for each in proposal.shifts]
    assert refusal_of(give_all, actor=world.keeper, choices=everything).code == "expired"
    assert (lapsing.duties.count(), RefusedDuty.objects.count()) == (0, 1)


def test_a_rest_day_is_taken_last_and_only_when_it_was_shown(world):
    person, _duties = stopped(world)
    resting = covered(world)
    rest = roster(world, resting, 2, "R")
    proposal = proposal_for(world, person=person)
    assert [share.rest_days for share in proposal.shares] == [[in_days(2)]]
    unseen = [Choice(each.opening, resting) for each in proposal.shifts]
    assert refusal_of(give_all, actor=world.keeper, choices=unseen).code == "rest_day"
    farther = covered(world, days=2, place=world.next_station)
    assert names(proposal_for(world, person=person))[1] == farther
    give_all(actor=world.keeper, choices=proposal.choices)
    assert state_of(rest) == "cancelled"


def test_a_stopped_duty_and_its_unmanned_post_are_one_shift(world):
    set_posts(actor=world.keeper, station=world.station, code="M", posts={"sm": 2})
    person, _duties = stopped(world, days=[1])
    found = openings_for(world.ti, section=world.section, since=in_days(1), until=in_days(1))
    assert [each.holder_id for each in found] == [person.pk, None]
    covered(world), covered(world)
    assert len(give_all(actor=world.ti, choices=propose(world.ti, found).choices)) == 2
    assert not openings_for(world.ti, section=world.section, since=in_days(1), until=in_days(1))


def test_a_shift_under_way_is_given_from_the_minute_of_saving(world, time_machine):
    person, [duty] = stopped(world, days=[0])
    covered(world)
    choices = proposal_for(world, person=person).choices
    time_machine.shift(timedelta(minutes=10))
    [made] = give_all(actor=world.keeper, choices=choices)
    assert (made.hours, made.relieves) == ("09:10–14:00", duty)


def test_one_tap_gives_what_the_page_proposes(world, client):
    person, duties = stopped(world)
    reliever = covered(world)
    client.force_login(world.keeper)
    url = reverse("roster:relieve_all", query={"person": person.pk})
    page = client.get(url)
    assert "3 shifts, 10.03.2027 to 12.03.2027" in page.text
    sent = presets(page)
    sent[next(iter(sent))] = "-"
    assert "1 shift is still unmanned" in client.post(url, sent, follow=True).text
    assert [state_of(duty) for duty in duties] == ["blocked", "relieved", "relieved"]
    assert reliever.duties.count() == 2


def test_a_page_whose_reliever_was_taken_says_so_and_proposes_another(world, client):
    person, _duties = stopped(world)
    first, second = covered(world), covered(world, place=world.next_station)
    client.force_login(world.keeper)
    url = reverse("roster:relieve_all", query={"person": person.pk})
    sent = presets(client.get(url))
    roster(world, first, 2, actor=world.ti, station=world.next_station)
    page = client.post(url, sent)
    assert "On another duty" in page.text
    assert not Duty.objects.exclude(relieves=None).exists()
    assert f'<option value="{second.pk}" selected>' in page.text
    assert client.post(url, presets(page)).status_code == 302
    assert second.duties.count() == 1


def test_a_page_whose_shift_was_filled_saves_nothing(world, client):
    person, duties = stopped(world)
    first, second = covered(world), covered(world, place=world.next_station)
    client.force_login(world.keeper)
    url = reverse("roster:relieve_all", query={"person": person.pk})
    sent = presets(client.get(url))
    give_all(actor=world.ti, choices=[Choice(openings.of_duty(duties[0]), second)])
    assert "no longer unmanned" in client.post(url, sent).text
    assert not first.duties.exists()


def test_the_statements_do_not_grow_with_shifts_or_staff(world):
    def statements(days):
        person, _duties = stopped(world, days)
        for _day in days:
            covered(world)
        with CaptureQueriesContext(connection) as reading:
            proposal = proposal_for(world, person=person)
        assert not proposal.unmanned
        return len(reading)

    statements([1])
    assert statements([2, 3]) == statements(range(4, 14))


def test_every_page_about_the_stopped_duties_leads_to_it(world, client):
    person, duties = stopped(world)
    client.force_login(world.ti)
    url = reverse("roster:relieve_all", query={"person": person.pk})
    medicals = reverse("portal:medicals", args=[person.pk])
    for address in ("/", person.get_absolute_url(), duties[0].get_absolute_url(), medicals):
        assert url in client.get(address).text, address


def test_an_in_charge_cannot_relieve_a_section_or_another_station(world, client):
    client.force_login(world.keeper)
    for query in ({"section": world.section.pk}, {"station": world.next_station.pk}, {}, {"person": "x"}):
        assert client.get(reverse("roster:relieve_all", query=query)).status_code == 404


@pytest.mark.parametrize(("days", "code"), [(92, "too_long"), (-1, "bad_range")])
def test_a_range_is_at_most_92_days(world, days, code):
    asked = {"station": world.station, "since": in_days(0), "until": in_days(days)}
    assert refusal_of(openings_for, world.keeper, **asked).code == code


def test_the_api_proposes_and_accepts_and_a_repeat_adds_nothing(world, api_of):
    person, _duties = stopped(world)
    reliever, other, api = covered(world), covered(world), api_of(world.keeper)
    asked, url = {"employee_id": person.employee_id}, "/api/v1/relief/proposal/"
    proposed = api.get(url, asked).json()["shifts"]
    assert {each["chosen"]["employee_id"] for each in proposed} == {reliever.employee_id}

    def accept(who):
        terms = ("station", "cadre", "starts_at", "ends_at")
        shifts = [
            {name: each[name] for name in terms} | {"employee_id": who.employee_id} for each in proposed
        ]
        return api.post(url, asked | {"shifts": shifts}, format="json")

    first, again = accept(reliever), accept(reliever)
    assert (first.status_code, again.json(), reliever.duties.count()) == (201, first.json(), 3)
    assert accept(other).status_code == 409


def test_last_nights_shift_is_relieved_while_it_lasts(world, time_machine):
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})
    reliever = covered(world)
    time_machine.shift(timedelta(hours=17))
    [choice] = proposal_for(world, station=world.station, since=in_days(-1), until=in_days(-1)).choices
    [made] = give_all(actor=world.keeper, choices=[choice])
    assert (made.person, made.hours) == (reliever, "02:00–06:00")


def test_a_stopped_duty_that_others_now_span_is_not_given_again(world):
    person, _duties = stopped(world, days=[1])
    covered(world)
    choices = proposal_for(world, person=person).choices
    for starts, ends in [(6, 10), (10, 14)]:
        roster(world, covered(world), code="", starts=time(starts), ends=time(ends))
    assert refusal_of(give_all, actor=world.keeper, choices=choices).code == "not_empty"


def test_nobody_is_proposed_for_a_day_by_which_an_order_moves_them(world):
    person, _duties = stopped(world)
    leaving = covered(world)
    enter(actor=SERVER, moves=[Terms(leaving, in_days(3), place=world.next_station)])
    proposal = proposal_for(world, person=person)
    assert names(proposal) == [leaving, leaving, None]
    assert "Transferred or promoted by then: 1" in proposal.shifts[2].why_none
