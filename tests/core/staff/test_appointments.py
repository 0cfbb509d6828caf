import json
from datetime import timedelta

import pytest

from core.audit.hashing import digest_of
from core.dates import start_of, today
from core.staff.authority import appointment_of
from core.staff.models import Appointment, Signature
from core.staff.roles import Role
from core.staff.services import people, places
from core.staff.services.appointments import appoint, end_appointment
from tests.competency.steps import in_days, suspend
from tests.refusals import refused
from tests.world import SERVER


def make_ti(world, **days):
    return appoint(actor=world.admin, person=world.sm, role=Role.TI, place=world.section, **days)


def is_ti(world):
    return appointment_of(world.sm, Role.TI, over=world.station) is not None


def test_authority_runs_from_the_first_day_through_the_last(world, time_machine):
    make_ti(world, first_day=in_days(2), last_day=in_days(3))
    begins, ends, found = start_of(in_days(2)), start_of(in_days(4)), []
    for moment in (begins - timedelta(seconds=1), begins, ends - timedelta(seconds=1), ends):
        time_machine.move_to(moment.timestamp(), tick=False)
        found.append(is_ti(world))
    assert found == [False, True, True, False]


def test_a_backdated_appointment_gives_no_authority_before_its_entry(world, time_machine):
    appointment = make_ti(world, first_day=in_days(-30))
    assert is_ti(world)
    time_machine.move_to(appointment.entered_at - timedelta(seconds=1), tick=False)
    assert not is_ti(world)


def test_leaving_service_ends_an_appointment(world):
    make_ti(world)
    people.change_person(actor=SERVER, person=world.sm, left_on=in_days(-1))
    assert not is_ti(world)
    assert Appointment.objects.get(role=Role.TI).tenure == "ended"


def test_administrators_never_keep_their_own_appointments_and_sign_nothing(world):
    with refused("own_appointment"):
        appoint(actor=world.admin, person=world.admin, role=Role.AUDITOR)
    with refused("own_appointment"):
        end_appointment(actor=world.admin, appointment=world.admin.appointments.get())
    with refused("administrator_signs_nothing"):
        appoint(actor=world.admin, person=world.ti, role=Role.ADMIN)
    with refused("administrator_signs_nothing"):
        appoint(actor=SERVER, person=world.admin, role=Role.TI, place=world.section)


@pytest.mark.parametrize("officer", ["principal", "safety", "auditor", "ti"])
def test_only_an_administrator_appoints(world, officer):
    with refused("no_authority"):
        appoint(actor=getattr(world, officer), person=world.sm, role=Role.KEEPER, place=world.station)


def test_the_terms_must_make_sense(world):
    with refused("wrong_place"):
        appoint(actor=SERVER, person=world.sm, role=Role.TI, place=world.unit)
    appointment = make_ti(world, last_day=in_days(5))
    with refused("already_appointed"):
        make_ti(world, first_day=in_days(5))
    for days in (-1, 6):
        with refused("bad_last_day"):
            end_appointment(actor=SERVER, appointment=appointment, last_day=in_days(days))


def test_a_signature_keeps_its_facts_through_a_transfer_and_a_renaming(world):
    people.change_person(actor=SERVER, person=world.ti, designation="TI/Jaipur")
    suspend(world.ti, world.sm)
    people.transfer(actor=SERVER, person=world.ti, place=world.other.section, first_day=today())
    people.change_person(actor=SERVER, person=world.ti, name="New Name", designation="TI/Tundla")
    places.change_place(actor=SERVER, place=world.section, name="Renamed")
    end_appointment(actor=SERVER, appointment=world.ti.appointments.get())
    signed = Signature.objects.get()
    assert (str(signed), signed.role, signed.place_name) == ("Jaipur ti, TI/Jaipur", "ti", "Jaipur North")
    facts = {"name": world.sm.name, "employee_id": world.sm.employee_id, "reason": "Inquiry"}
    assert json.loads(signed.content) == {"meaning": "take_off_duty", "facts": facts}
    assert signed.digest == digest_of(signed.content)
