"""Who holds a post. It is Tuesday 9 March 2027, 09:00."""

from datetime import date, time

import pytest
from icalendar import Calendar

from competency.certificates.services.suspending import reinstate
from competency.roster.duties.services import cancel, change
from competency.roster.grid.services import set_cell
from competency.roster.models import Breach, Duty, Handover
from competency.roster.posts.queries import empty_posts
from competency.roster.relief import openings
from competency.roster.relief.queries import offer_for
from competency.roster.relief.services import fill_post, relieve
from competency.roster.rotation.services import fill_by_rotation
from competency.roster.rotation.week_copy import copy_week
from competency.roster.sign_on.services import sign_on
from competency.roster.station_setup.services import set_posts, set_shift
from competency.roster.swaps.services import swap
from core.dates import at, show_moment
from core.errors import Refusal
from core.notices.models import Notice
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend
from tests.forms import form_of
from tests.pages import text_of
from tests.refusals import refused
from tests.world import signer

APRIL = {"first_day": date(2027, 4, 1), "last_day": date(2027, 4, 28)}


@pytest.fixture
def here(world):
    return {"actor": world.keeper, "station": world.station}


@pytest.fixture
def clock(time_machine):
    return lambda day, hour: time_machine.move_to(at(date(2027, 3, day), time(hour)).timestamp())


def restore(world, suspension):
    reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")


def stretch(world, duty, starts, ends):
    return change(actor=world.keeper, duty=duty, starts=time(starts), ends=time(ends))


def test_a_post_covered_by_a_longer_duty_is_not_given_back(world):
    morning, evening = (roster(world, covered(world), 1, code) for code in "ME")
    stop = suspend(world.ti, evening.person)
    stretch(world, morning, 6, 22)
    restore(world, stop)
    assert state_of(evening) == "relieved"


def test_a_post_covered_by_two_long_duties_is_not_given_back_until_one_goes(world):
    morning, evening, night = (roster(world, covered(world), 1, code) for code in "MEN")
    stop = suspend(world.ti, evening.person)
    stretch(world, morning, 6, 18)
    assert state_of(evening) == "blocked"
    long_night = stretch(world, night, 18, 6)
    restore(world, stop)
    assert state_of(evening) == "relieved"
    cancel(actor=world.keeper, duty=long_night)
    assert state_of(evening) == "active"


def test_a_colleague_who_always_shared_the_shift_is_no_relief(world):
    first, _second = (roster(world, covered(world), 1, "E") for _ in range(2))
    restore(world, suspend(world.ti, first.person))
    assert state_of(first) == "active"


@pytest.mark.parametrize("place", range(5))
def test_a_rotation_is_not_staggered_around_someone_who_cannot_work(world, here, place):
    for code in "MEN":
        set_posts(**here, code=code, posts={"sm": 1})
    crew = [covered(world, days=-1 if number == place else 400) for number in range(5)]
    fill_by_rotation(**here, people=crew, pattern="M M E E N N R", **APRIL)
    assert empty_posts(world.station, *APRIL.values()) == []


def test_a_rotation_enters_nothing_after_a_leaving_date(world, here):
    leaver = covered(world, left_on=date(2027, 4, 10))
    fill_by_rotation(**here, people=[leaver], pattern="M M E E N N R", **APRIL)
    assert max(leaver.duties.values_list("day", flat=True)) == leaver.left_on


def test_a_duty_loses_its_code_when_the_shift_moves_without_it(world, here, api_of):
    duty = roster(world, covered(world))
    set_shift(**here, code="M", starts=time(7), ends=time(15))
    shown = api_of(world.keeper).get(f"/api/v1/duties/{duty.pk}/").json()
    assert (shown["code"], shown["starts_at"][11:16]) == ("", "06:00")


def test_changing_a_shift_on_its_page_moves_the_coming_duties(world, here, client_of):
    set_posts(**here, code="M", posts={"sm": 1})
    person = roster(world, covered(world)).person
    client, url = client_of(world.keeper), f"/roster/stations/{world.station.pk}/shifts/M/"
    client.post(url, form_of(client.get(url)) | {"starts": "07:00", "ends": "15:00"})
    [moved] = person.duties.filter(state="active")
    assert (moved.code, show_moment(moved.starts_at)) == ("M", "10.03.2027 07:00")
    assert empty_posts(world.station, in_days(1), in_days(1)) == []


def test_copying_a_week_leaves_out_relief_given_through_an_empty_post(world, here):
    set_posts(**here, code="M", posts={"sm": 1})
    usual = roster(world, covered(world), 2)
    fill_post(**here, day=in_days(1), code="M", cadre="sm", person=covered(world))
    copy_week(**here, source=in_days(0), target=in_days(7))
    assert [duty.person for duty in Duty.objects.filter(day__gt=in_days(6))] == [usual.person]


def test_a_forgotten_sign_on_is_not_handed_over_without_a_question(world, clock, client_of):
    duty = roster(world, covered(world, days=0), 0, "E")
    client = client_of(world.keeper)
    clock(9, 14)
    sign_on(actor=duty.person, duty=duty)
    clock(10, 9)
    assert "When was this duty handed over?" in text_of(client.post(f"/roster/duties/{duty.pk}/hand-over/"))
    assert not Handover.objects.exists()
    client.post(f"/roster/duties/{duty.pk}/forgotten-handover/", {"day": "09.03.2027", "at": "24:00"})
    assert show_moment(Handover.objects.get().at) == "10.03.2027 00:00"
    assert all(breach.ends_at == breach.starts_at for breach in Breach.objects.all())


def test_someone_who_never_signed_on_is_not_said_to_be_on_duty(world):
    duty = roster(world, covered(world), 0, "M")
    suspend(world.ti, duty.person)
    notices = Notice.objects.filter(recipient=world.keeper, code__startswith="roster.")
    assert notices
    assert not [notice for notice in notices if "on duty" in str(notice)]


def test_someone_who_stays_past_their_last_midnight_can_be_relieved(world, clock):
    duty, reliever = roster(world, covered(world, days=0), 0, "E"), covered(world)
    clock(9, 14)
    sign_on(actor=duty.person, duty=duty)
    clock(10, 1)
    offer = offer_for(world.keeper, openings.check_give(world.keeper, duty))
    assert [each.person for each in offer.candidates] == [reliever]
    relief = relieve(actor=world.keeper, duty=duty, person=reliever)
    assert [*map(show_moment, (relief.starts_at, relief.ends_at))] == ["10.03.2027 01:00", "10.03.2027 06:00"]


def test_someone_still_signed_on_is_not_offered_as_free_and_rested(world, clock):
    stays, blocked = roster(world, covered(world), 0, "M"), roster(world, covered(world), 1, "M")
    sign_on(actor=stays.person, duty=stays)
    suspend(world.ti, blocked.person)
    clock(10, 5)
    assert offer_for(world.keeper, openings.of_duty(blocked)).candidates == []


def test_the_second_part_of_a_split_night_comes_after_the_first(world, here):
    person = covered(world)
    parts = [{"starts": time(20), "ends": time(0)}, {"starts": time(2), "ends": time(6)}]
    set_cell(**here, person=person, day=in_days(1), parts=parts)
    starts = [show_moment(duty.starts_at) for duty in person.duties.order_by("starts_at")]
    assert starts == ["10.03.2027 20:00", "11.03.2027 02:00"]


def test_a_refused_swap_says_whose_certificate_ends(world):
    ending = roster(world, covered(world, days=1, name="Asha"), 1, "M")
    with pytest.raises(Refusal, match=r"Asha .* cannot take"):
        swap(actor=world.keeper, duty=ending, other=roster(world, covered(world), 3, "M"))


def test_a_cell_left_open_does_not_overwrite_newer_leave(world, here, client_of):
    person = roster(world, covered(world)).person
    client = client_of(world.keeper)
    url = f"/roster/stations/{world.station.pk}/cells/{person.pk}/?day={in_days(1)}"
    opened = form_of(client.get(url))
    set_cell(**here | {"actor": world.ti}, person=person, day=in_days(1), parts=[{"code": "L"}])
    assert "changed after you opened it" in text_of(client.post(url, opened | {"code": "E"}))
    assert person.duties.get(state="active").kind == "leave"


def test_a_repeated_sign_on_carries_the_present_verdict(world, api_of):
    duty, api = roster(world, covered(world), 0, "M"), api_of(world.keeper)
    assert api.post("/api/v1/sign-ons/", {"duty": duty.pk}).json()["allowed"] is True
    suspend(world.ti, duty.person)
    again = api.post("/api/v1/sign-ons/", {"duty": duty.pk})
    assert (again.status_code, again.json()["error"]["code"]) == (409, "suspended")
    [listed] = api.get("/api/v1/sign-ons/").json()["results"]
    assert (listed["allowed"], listed["reason"]) == (False, "suspended")


def test_a_keeper_is_told_no_date_from_a_record_that_they_may_not_read(world, api_of):
    person = covered(world, days=5, place=world.next_station)
    asked = {"employee_id": person.employee_id, "post": "SM"}
    asked |= {"starts": "2027-03-14T22:00", "ends": "2027-03-15T06:00"}
    told = api_of(world.keeper).get("/api/v1/eligibility/", asked)
    assert (told.json()["allowed"], told.json()["uncovered_from"]) == (False, None)
    assert "14.03.2027" not in told.text
    assert (
        api_of(world.ti).get("/api/v1/eligibility/", asked).json()["uncovered_from"].startswith("2027-03-15")
    )


def test_a_calendar_with_no_duties_still_has_a_component(world, client_of):
    calendar = Calendar.from_ical(client_of(world.sm).get("/roster/mine/duties.ics").content)
    assert [part.name for part in calendar.subcomponents] == ["VTIMEZONE"]


def test_a_fill_past_its_limit_is_refused(here):
    with refused("bad_range"):
        copy_week(**here, source=in_days(0), target=in_days(7), weeks=10_000)
