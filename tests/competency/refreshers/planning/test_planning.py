from datetime import date, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.courses import services as courses
from competency.refreshers.models import Booking
from competency.refreshers.planning import forecast
from competency.refreshers.planning.proposal import propose
from competency.refreshers.planning.scope import Scope
from competency.refreshers.planning.services import accept
from core.dates import INDIA
from core.staff.services.strength import set_strength
from tests.competency.extensions.steps import open_case
from tests.competency.roster.steps import roster
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER

PLAN = "/refreshers/plan/"


@pytest.fixture(autouse=True)
def _new_year(time_machine):
    time_machine.move_to(datetime(2027, 1, 10, 9, tzinfo=INDIA))


def due_in(world, days, region=None, **details):
    person = (region or world).person(**details)
    certify(world, person, last_day=in_days(days))
    return person


def course_in(world, days, seats=5):
    dates = {"first_day": in_days(days), "last_day": in_days(days + 4)}
    return courses.add_course(
        actor=world.principal, institute=world.institute, cadre="sm", seats=seats, **dates
    )


def needs(world, minimum):
    set_strength(actor=SERVER, station=world.station, cadre="sm", minimum=minimum)


def book(world, course, person):
    nominate_all(actor=world.ti, pairs=[(course, person)])


def test_the_forecast_counts_the_readers_staff_by_month(world, client):
    lapsed, last_of_january, _ = (due_in(world, days) for days in (-1, 21, 22))
    due_in(world, 22, left_on=in_days(22))
    due_in(world, 22, world.other)
    book(world, course_in(world, 5), last_of_january)

    months = forecast.months(Scope(world.ti))

    assert [(each.due, each.booked, each.free_seats) for each in months[:3]] == [
        (1, 0, 0),
        (1, 1, 4),
        (1, 0, 0),
    ]
    assert months[-1].first_day == date(2028, 6, 1)
    client.force_login(world.ti)
    january = text_of(client.get(reverse("planning:month", args=[2027, 1]), follow=True))
    assert last_of_january.name in january
    assert lapsed.name not in january
    assert lapsed.name in text_of(client.get(reverse("planning:lapsed"), follow=True))
    assert client.get(reverse("planning:month", args=[2027, 13])).status_code == 404
    assert "January 2027: 1 due, 1 booked" in text_of(client.get("/"))


def test_a_station_runs_short_later_if_those_booked_pass(world, client):
    needs(world, 2)
    book(world, course_in(world, 5), due_in(world, 30))
    due_in(world, 900, left_on=in_days(100))
    suspend(world.ti, due_in(world, 900))
    client.force_login(world.ti)

    [station] = client.get("/api/v1/refresher-forecast/stations/").json()["results"]

    assert station["certified"] == 2
    assert (station["short_from"], station["short_from_if_booked_pass"]) == ("2027-02-10", "2027-04-21")


def test_the_plan_counts_those_already_away_on_a_course(world):
    needs(world, 1)
    book(world, course_in(world, 5), due_in(world, 80))
    due_in(world, 70)
    course_in(world, 9)
    clear = course_in(world, 10)
    assert [seat.course for seat in propose(Scope(world.ti)).seats] == [clear]


def test_those_left_over_are_told_whether_a_case_can_open(world):
    for days, grade in [(90, "E1"), (91, "E1"), (92, "E5")]:
        due_in(world, days, grade=grade)
    now, later, never = propose(Scope(world.ti)).left_over
    assert "circumstances=Could+not+be+booked" in now.case_url
    assert (later.case_url, later.case_opens_on) == (None, in_days(1))
    assert never.case_opens_on is None


@pytest.mark.parametrize("address", [PLAN, "/refreshers/forecast/2027/1/"])
def test_a_case_that_is_open_is_shown_and_not_offered_again(world, client_of, address):
    case = open_case(world, days_left=5)
    page = client_of(world.ti).get(address, follow=True)
    assert f'href="{case.get_absolute_url()}"' in page.text
    assert "With the examiners" in text_of(page)
    assert "Open a case" not in text_of(page)


def test_accepting_books_what_still_holds_and_says_what_changed(world):
    needs(world, 4)
    rival, first, second, third, late = (due_in(world, days) for days in (50, 60, 70, 80, 40))
    small, big, after = course_in(world, 5, seats=1), course_in(world, 20), course_in(world, 45)
    courses.cancel_course(actor=world.principal, course=after, reason="No instructor")
    book(world, small, rival)

    accepted = accept(
        actor=world.ti, pairs=[(big, rival), (small, first), (big, third), (big, second), (after, late)]
    )

    assert [booking.person for booking in accepted.booked] == [second]
    reasons = [each.why for each in accepted.not_booked]
    assert reasons == ["not_due", "course_full", "below_minimum", "course_unsuitable"]


def test_only_the_sections_ti_accepts(world, client):
    person, course = due_in(world, 80), course_in(world, 5)
    ticked = {"seat": f"{course.pk}:{person.pk}"}
    client.force_login(world.safety)
    assert "Book those ticked" not in text_of(client.get(PLAN))
    assert client.post(PLAN, ticked).status_code == 403
    client.force_login(world.other.ti)
    assert "out of date" in text_of(client.post(PLAN, ticked, follow=True))
    assert "Nobody was ticked" in text_of(client.post(PLAN, follow=True))
    client.force_login(person)
    assert client.get(PLAN).status_code == 403
    assert not Booking.objects.exists()


def test_the_api_accepts_its_own_proposal_once(world, client):
    person, _ = due_in(world, 80), course_in(world, 5)
    client.force_login(world.ti)
    plan = client.get("/api/v1/refresher-plan/").json()
    first, again = (
        client.post("/api/v1/refresher-plan/accept/", plan, "application/json").json() for _ in "12"
    )
    assert [each["employee_id"] for each in first["booked"]] == [person.employee_id]
    assert [each["reason"] for each in again["not_booked"]] == ["not_due"]
    assert sum(each["booked"] for each in client.get("/api/v1/refresher-forecast/").json()["months"]) == 1


def test_more_staff_take_no_more_statements(world, client):
    def statements():
        book(world, course, due_in(world, 60))
        due_in(world, 3), due_in(world, 70)
        with CaptureQueriesContext(connection) as made:
            client.get(reverse("planning:forecast")), client.get(PLAN)
        return len(made)

    needs(world, 1)
    course = course_in(world, 5)
    client.force_login(world.ti)
    assert statements() == statements()


def test_scarce_seats_go_to_those_who_lapse_soonest(world):
    # Valid up to 10.01, 16.01, 21.01, 28.01, 05.02 and 12.02. The course ends on 20.01.
    people = [due_in(world, days) for days in (0, 6, 11, 18, 26, 33)]
    course_in(world, 6, seats=4)

    plan = propose(Scope(world.ti))

    assert [seat.standing.person for seat in plan.seats] == people[:4]
    assert [seat.lapse_days for seat in plan.seats] == [10, 4, 0, 0]
    assert [(each.standing.person, each.why) for each in plan.left_over] == [
        (person, "no_seat") for person in people[4:]
    ]


def test_a_seat_that_only_shortens_a_lapse_is_explained_and_can_be_booked(world, client):
    soonest, _ = due_in(world, 2, grade="E1"), due_in(world, 160)
    course = course_in(world, 6, seats=1)
    client.force_login(world.ti)

    page, plan = text_of(client.get(PLAN)), client.get("/api/v1/refresher-plan/").json()

    [seat], [left] = plan["seats"], plan["left_over"]
    assert (seat["lapse_days"], left["lapse_days"], left["reason"]) == (8, 11, "no_seat")
    assert seat["explanation"] == "No course ends in time. This one ends the lapse soonest."
    for words in (seat["explanation"], left["explanation"], "8 days without validity", "Open a case"):
        assert words in page
    assert "11 days without validity by 30.06.2027" in page
    client.post(PLAN, {"seat": f"{course.pk}:{soonest.pk}"})
    assert Booking.objects.get().person == soonest


def test_nobody_is_booked_over_leave_that_the_plan_did_not_show(world, client):
    person, course = due_in(world, 80), course_in(world, 5)
    client.force_login(world.ti)
    before = client.get("/api/v1/refresher-plan/").json()
    roster(world, person, days=6, code="L")
    ticked = {"seat": f"{course.pk}:{person.pk}"}

    answer = client.post("/api/v1/refresher-plan/accept/", before, "application/json").json()
    page = client.post(PLAN, ticked | {"leave": f"{person.pk}:soon"}, follow=True)

    assert [each["reason"] for each in answer["not_booked"]] == ["on_leave"]
    assert "since been given leave" in text_of(page)
    assert "Cancels their leave on 16.01.2027" in text_of(page)
    assert f'name="leave" value="{person.pk}:2027-01-16,"' in page.text
    assert not Booking.objects.exists()
    client.post(PLAN, ticked | {"leave": f"{person.pk}:2027-01-16,"})
    assert Booking.objects.get().person == person


def test_the_api_names_those_whom_it_booked_over_leave(world, client):
    person, course = due_in(world, 80), course_in(world, 5)
    roster(world, person, days=6, code="L")
    client.force_login(world.ti)
    assert client.get("/api/v1/refresher-plan/").json()["seats"][0]["leave_lost"] == ["2027-01-16"]
    seats = {"seats": [{"course": course.pk, "employee_id": person.employee_id}]}
    answer = client.post("/api/v1/refresher-plan/accept/", seats, "application/json").json()
    assert answer["over_leave"] == [person.employee_id]
