from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.dates import show_day
from core.staff.models import Appointment, Person
from core.staff.roles import Role
from core.staff.services.accounts import needs_first_administrator
from core.staff.services.appointments import appoint, end_appointment
from core.staff.services.people import change_person
from core.staff.terms import first_day_lost
from tests.competency.certificates.importing.files import NO_CERTIFICATE, load, row
from tests.competency.steps import in_days
from tests.refusals import refused

ACTS = {
    "ended": lambda by, of: end_appointment(actor=by, appointment=of.appointments.get()),
    "last day": lambda by, of: end_appointment(
        actor=by, appointment=of.appointments.get(), last_day=in_days(20)
    ),
    "leaving": lambda by, of: change_person(actor=by, person=of, left_on=in_days(20)),
    "disabled": lambda by, of: change_person(actor=by, person=of, disabled=True),
}


@pytest.mark.parametrize("second", ACTS)
@pytest.mark.parametrize("first", ["last day", "leaving"])
def test_two_administrators_cannot_end_each_other(world, first, second):
    a, b = world.admin, world.officer(Role.ADMIN, None)
    ACTS[first](b, a)
    with refused("last_administrator") as caught:
        ACTS[second](a, b)
    assert show_day(in_days(21)) in str(caught.value)
    assert Appointment.objects.in_force().filter(person=b, last_day=None, person__left_on=None).exists()


def test_a_successor_must_leave_no_gap(world):
    a, b = world.admin, world.officer(Role.ADMIN, None)
    ACTS["last day"](b, a)
    appoint(actor=a, person=world.person(), role=Role.ADMIN, first_day=in_days(22))
    with refused("last_administrator"):
        ACTS["ended"](a, b)
    appoint(actor=a, person=world.person(), role=Role.ADMIN, first_day=in_days(21))
    assert ACTS["ended"](a, b).ended_at


def test_a_file_cannot_retire_every_administrator(world):
    both = [world.admin, world.officer(Role.ADMIN, None)]
    leaving = {"left_on": show_day(in_days(20)), "station": world.station.code, **NO_CERTIFICATE}
    report = load(*(row(employee_id=each.employee_id, name=each.name, **leaving) for each in both))
    [error] = report.errors
    assert "no administrator" in error.message
    assert not Person.objects.exclude(left_on=None).exists()


def test_the_server_offers_a_link_where_nobody_was_left(world):
    assert world.admin
    assert not needs_first_administrator()
    Appointment.objects.update(first_day=in_days(-9), last_day=in_days(-1))
    assert needs_first_administrator()


DAYS = [date(2027, 1, 1) + timedelta(days=number) for number in range(12)]
TERMS = st.lists(st.tuples(st.sampled_from(DAYS[:10]), st.sampled_from([*DAYS[:10], None])), max_size=4)


@given(TERMS, TERMS)
def test_the_first_day_lost_is_that_found_day_by_day(before, after):
    def is_held(terms, day):
        return any(first <= day <= (last or day) for first, last in terms)

    lost = (day for day in DAYS[3:] if is_held(before, day) and not is_held(after, day))
    assert first_day_lost(before, after, DAYS[3]) == next(lost, None)
