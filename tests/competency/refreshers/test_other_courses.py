"""A course that is no refresher renews nothing, and bars nothing."""

import pytest

from competency.certificates.models import Standing
from competency.refreshers.bookings.queries import due_for, live_bookings
from competency.refreshers.courses.services import change_course
from competency.refreshers.models import Course
from competency.refreshers.planning.proposal import propose
from competency.refreshers.planning.scope import Scope
from competency.refreshers.results.queries import failed_since
from competency.reminders.endings import ending_within, with_arrangements
from core.errors import Refusal
from tests.competency.refreshers.kinds import add_kind
from tests.competency.refreshers.steps import add_course, nominate, sat_course, states
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days


def special(world, **terms):
    return add_course(world, kind=add_kind(world, purpose="special", gives="nothing"), **terms)


def test_a_seat_on_a_special_course_leaves_a_person_still_due(world, client_of):
    person, camp = covered(world, days=60), special(world)
    nominate(world, camp, person)
    assert live_bookings([person.pk]) == {}
    assert with_arrangements(ending_within(90)).get(person=person).course_begins is None
    assert "no seat is booked" in client_of(world.ti).get(person.get_absolute_url()).text
    assert camp.kind.name in client_of(person).get("/").text
    later = add_course(world, starts=30)
    assert person in [each.person for each in due_for(later, world.ti)]
    nominate(world, later, person)
    assert live_bookings([person.pk])[person.pk].course == later


def test_the_planner_offers_only_refreshers_on_days_that_are_free(world):
    person = covered(world, days=60)
    nominate(world, special(world, starts=10), person)
    add_course(world, starts=11)
    add_course(world, starts=20, kind=add_kind(world, purpose="initial"))
    assert len(propose(Scope(world.ti)).left_over) == 1
    free = add_course(world, starts=30, kind=add_kind(world))
    assert propose(Scope(world.ti)).left_over == []
    assert states(free) == []


def test_nobody_is_on_two_courses_on_one_day(world):
    camp, refresher = special(world, starts=10), add_course(world, starts=20)
    nominate(world, camp, world.sm)
    nominate(world, refresher, world.sm)
    with pytest.raises(Refusal, match="already nominated"):
        nominate(world, special(world, starts=12), world.sm)
    with pytest.raises(Refusal, match="already nominated"):
        change_course(actor=world.principal, course=camp, first_day=in_days(19), last_day=in_days(20))


def test_a_promotional_course_takes_another_cadre_but_not_its_own_certified_staff(world):
    course = add_course(world, kind=add_kind(world, purpose="promotional"))
    [booking] = nominate(world, course, world.mts)
    assert booking.is_of_use
    assert not booking.renews
    with pytest.raises(Refusal, match="already holds"):
        nominate(world, course, covered(world))
    with pytest.raises(Refusal, match="another cadre"):
        nominate(world, special(world, starts=40), world.mts)


@pytest.mark.parametrize(("purpose", "barred"), [("refresher", True), ("special", False)])
def test_only_a_failed_refresher_bars_an_extension(world, purpose, barred):
    person = covered(world, days=30)
    booking = sat_course(world, person, "failed", 20)
    Course.objects.filter(pk=booking.course_id).update(kind=add_kind(world, purpose=purpose))
    assert bool(failed_since([Standing.objects.get(person=person).certificate_id])) == barred
