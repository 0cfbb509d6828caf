from functools import partial

import pytest

from competency.refreshers.bookings.services import withdraw
from competency.refreshers.courses import services as courses
from competency.roster.duties.services import cancel
from competency.roster.models import Duty
from core.errors import Refusal
from core.notices.models import Notice
from core.staff.services.people import change_person
from tests.competency.refreshers.steps import add_course, nominate, states
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.races import at_once
from tests.world import SERVER


def training_days(person):
    return [duty.day for duty in Duty.objects.filter(person=person, kind="training", state="active")]


def test_the_waiting_list_moves_up_in_order(world):
    course, people = add_course(world, seats=1), [world.person() for _ in range(4)]
    first, *_ = nominate(world, course, *people)
    assert states(course) == ["booked", "waiting", "waiting", "waiting"]
    withdraw(actor=world.ti, booking=first)
    assert states(course) == ["withdrawn", "booked", "waiting", "waiting"]
    courses.change_course(actor=world.principal, course=course, seats=2)
    assert states(course) == ["withdrawn", "booked", "booked", "waiting"]
    change_person(actor=SERVER, person=people[1], post="MTS")
    assert states(course) == ["withdrawn", "withdrawn", "booked", "booked"]
    assert [len(training_days(person)) for person in people] == [0, 0, 3, 3]
    with pytest.raises(Refusal, match="2 seats are taken"):
        courses.change_course(actor=world.principal, course=course, seats=1)


def test_one_bad_nomination_books_nobody(world):
    course, taken = add_course(world), world.person()
    nominate(world, add_course(world, starts=40), taken)
    for person, code in [
        (world.other.sm, "not_your_staff"),
        (world.mts, "other_cadre"),
        (taken, "already_booked"),
    ]:
        with pytest.raises(Refusal) as refused:
            nominate(world, course, world.sm, person)
        assert refused.value.code == code
    assert states(course) == []


def test_a_seat_elsewhere_replaces_a_place_in_line(world):
    full = add_course(world, seats=1)
    nominate(world, full, world.person(), world.sm)
    nominate(world, add_course(world, starts=40), world.sm)
    assert states(full) == ["booked", "withdrawn"]


def test_a_seat_replaces_duties_and_follows_the_course(world):
    person, course = covered(world), add_course(world)
    before, during = roster(world, person, 9), roster(world, person, 11)
    nominate(world, course, person)
    assert (state_of(before), state_of(during)) == ("active", "cancelled")
    assert Notice.objects.get(code="roster.taken_off_for_course").recipient == world.keeper
    with pytest.raises(Refusal, match="already rostered"):
        roster(world, person, 12, "N")
    with pytest.raises(Refusal, match="must withdraw that first"):
        cancel(actor=world.keeper, duty=person.duties.get(day=in_days(12)))
    courses.change_course(actor=world.instructor, course=course, first_day=in_days(12), last_day=in_days(13))
    assert training_days(person) == [in_days(12), in_days(13)]
    courses.cancel_course(actor=world.instructor, course=course, reason="Flood")
    assert (training_days(person), states(course)) == ([], ["withdrawn"])


def test_a_race_does_not_overbook(transactional_db, world):
    course, people, _ti = add_course(world, seats=1), [world.person() for _ in range(4)], world.ti

    at_once(*(partial(nominate, world, course, person) for person in people))
    assert states(course) == ["booked", "waiting", "waiting", "waiting"]


def test_a_ti_is_offered_those_due_and_others_do_not_see_them(world, client_of):
    due, later, course = covered(world, days=11), covered(world, days=900), add_course(world)
    client, url = client_of(world.ti), course.get_absolute_url()
    page = text_of(client.get(f"{url}nominate/"))
    assert due.name in page
    assert later.name not in page
    assert "Validity ends before the course does" in page
    assert "Seats booked: 1" in text_of(client.post(f"{url}nominate/", {"people": due.pk}, follow=True))
    assert due.name not in text_of(client_of(world.other.ti).get(url))
    assert course.dates in text_of(client.get("/refreshers/", {"q": due.name}))
    assert course.dates not in text_of(client.get("/refreshers/past/"))
    assert course.dates in text_of(client.get(f"/extensions/new/{due.certificates.get().pk}/"))
    client.post(f"/refreshers/bookings/{course.bookings.get().pk}/withdraw/")
    assert states(course) == ["withdrawn"]


def test_the_institute_keeps_its_calendar_on_pages(world, client_of):
    client = client_of(world.instructor)
    terms = {"first_day": in_days(5), "last_day": in_days(4), "seats": 30}
    new = {"institute": world.institute.pk, "cadre": world.sm.cadre, **terms}
    assert "cannot be before the first" in text_of(client.post("/refreshers/new/", new))
    url = client.post("/refreshers/new/", new | {"last_day": in_days(9)}).url
    assert [client.get(url + page).status_code for page in ("change/", "exam/")] == [200, 200]
    assert "Flood" in text_of(client.post(f"{url}cancel/", {"reason": "Flood"}, follow=True))
