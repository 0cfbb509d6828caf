"""What others can do while a file is loaded, and what the load makes of it."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta
from functools import partial

import pytest
from django.db import OperationalError, connection

from competency.certificates.importing import REGISTER
from competency.certificates.models import Certificate, Standing
from competency.roster.importing import ROSTER
from competency.roster.models import Duty
from competency.roster.sign_on.services import sign_on
from core.audit import verification
from core.dates import clock_of, this_minute
from core.errors import Forbidden
from core.imports import loads
from core.imports.importer import Source
from core.imports.importing import STATIONS
from core.imports.jobs.queueing import queue_import
from core.imports.models import ImportJob, ImportRun
from core.imports.services import run_import
from core.imports.tasks import run_jobs
from core.outages import Outage, answering_a_request, outage_behind
from core.staff.models import Person
from core.staff.services.appointments import end_appointment
from tests.competency.certificates.importing.files import row, sheet
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import certify, in_days, suspend
from tests.core.imports.test_stations import GOOD
from tests.outages import long_load
from tests.world import SERVER, signer

pytestmark = pytest.mark.django_db(transaction=True)
on_postgresql = pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite has one writer")


@pytest.fixture(params=["planned", pytest.param("prepared", marks=on_postgresql)])
def moment(request):
    return request.param


def elsewhere(act):
    """On another connection. It fails if the load holds it up."""

    def run():
        try:
            with answering_a_request():
                return act()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as other:
        return other.submit(run).result()


def load_while(moment, *acts, data, importer=REGISTER, **options):
    """Does one act in each try, once it is planned or prepared. Gives the result and the number of plans."""
    waiting, plans = list(acts), []

    def reach(now):
        if now == moment and waiting:
            elsewhere(waiting.pop(0))

    def plan(source, actor):
        plans.append(made := importer.plan(source, actor))
        reach("planned")
        return replace(made, prepare=lambda *who: (made.prepare(*who), reach("prepared")))

    options = {"actor": SERVER} | options
    result = run_import(importer=replace(importer, plan=plan), source=Source(data, "a.csv"), **options)
    assert verification.faults() == []
    return result, len(plans)


def paper(person=None, **cells):
    who = {"employee_id": person.employee_id, "name": person.name} if person else {}
    return row(**who | {"issued_on": in_days(-5), "last_day": in_days(900)} | cells)


def test_a_suspension_goes_through_and_outlasts_the_files_new_certificate(world, moment):
    person, ti = covered(world, days=30), world.ti
    duty = roster(world, person)
    result, plans = load_while(
        moment, lambda: suspend(ti, person), data=sheet(paper(person), paper(number="Z/2"))
    )
    standing = Standing.objects.get(person=person)
    assert (result.report.created, plans) == (2, 1)
    assert (standing.suspended, standing.last_day, state_of(duty)) == (True, in_days(900), "blocked")


def test_a_duty_given_meanwhile_is_blocked_by_the_files_suspension(world, moment):
    person, duties = covered(world), []
    assert world.keeper
    data = sheet(paper(person, suspended_at=in_days(-1), suspended_because="Inquiry"))
    _result, plans = load_while(moment, lambda: duties.append(roster(world, person)), data=data)
    assert (plans, state_of(duties[0])) == (1, "blocked")


def test_a_certificate_entered_meanwhile_is_not_contradicted(world, moment):
    person, _principal = world.sm, world.principal
    result, plans = load_while(
        moment, lambda: certify(world, person, issued_on=in_days(-5)), data=sheet(paper(person))
    )
    assert (result.run, plans, Certificate.objects.count()) == (None, 2, 1)
    assert "The register says" in result.report.errors[0].message


def test_a_number_taken_meanwhile_is_not_given_twice(world):
    person, _principal = world.sm, world.principal
    data = sheet(paper(number="N/1", institute=world.institute.name))
    result, _plans = load_while("planned", lambda: certify(world, person, number="N/1"), data=data)
    assert (result.run, Certificate.objects.count()) == (None, 1)
    assert "belongs to a certificate of employee" in result.report.errors[0].message


@pytest.mark.parametrize("employee_id", ["00501", "501"])
def test_someone_added_meanwhile_is_not_added_twice(world, employee_id):
    assert world.station
    _result, plans = load_while(
        "planned", lambda: world.person(employee_id=employee_id, name="Tara Joshi"), data=sheet(paper())
    )
    assert (plans, Certificate.objects.get().person) == (2, Person.objects.get(name="Tara Joshi"))


@on_postgresql
def test_nothing_shows_before_the_end_and_a_writer_who_wants_its_row_gives_way(world):
    assert world.station

    def add_the_same_person():
        assert not Person.objects.filter(employee_id="00501").exists()
        with pytest.raises(OperationalError) as raised:
            world.person(employee_id="00501")
        assert outage_behind(raised.value) == Outage.BUSY

    result, plans = load_while("prepared", add_the_same_person, data=sheet(paper()))
    assert (result.report.created, plans) == (1, 1)


def test_a_principal_whose_appointment_ends_meanwhile_loads_nothing(world, moment):
    principal, _station = world.principal, world.station
    held = principal.appointments.get()
    with pytest.raises(Forbidden):
        load_while(
            moment,
            lambda: end_appointment(actor=SERVER, appointment=held),
            data=sheet(paper()),
            actor=principal,
            signer=signer(principal),
        )
    assert not Certificate.objects.exists()


def test_a_plan_that_is_always_outdated_is_at_last_made_under_the_lock(world, moment):
    assert world.corridor
    acts = [
        lambda n=n: world.add_place("unit", f"Unit {n}", world.corridor)
        for n in range(loads.TRIES_AHEAD_OF_THE_LOCK)
    ]
    result, plans = load_while(moment, *acts, data=GOOD.encode(), importer=STATIONS)
    assert (result.report.created, plans, ImportRun.objects.count()) == (2, len(acts) + 1, 1)


def roster_of(person):
    return f"Employee ID,Station,Date,Shift\n{person.employee_id},JPA,{in_days(3)},M\n".encode()


def test_a_roster_gives_no_duty_to_someone_suspended_meanwhile(world, moment):
    person, ti = covered(world), world.ti
    result, plans = load_while(moment, lambda: suspend(ti, person), data=roster_of(person), importer=ROSTER)
    assert (result.run, plans, Duty.objects.count()) == (None, 2, 0)
    assert "off train duty" in result.report.errors[0].message


def test_nor_one_that_clashes_with_a_duty_given_meanwhile(world, moment):
    person, _keeper = covered(world), world.keeper
    elsewhere_that_morning = partial(roster, world, person, 3, actor=SERVER, station=world.next_station)
    result, _plans = load_while(moment, elsewhere_that_morning, data=roster_of(person), importer=ROSTER)
    assert (result.run, Duty.objects.get().station) == (None, world.next_station)


def test_a_rosters_duty_relieves_one_that_was_blocked_meanwhile(world, moment):
    person, other, ti = covered(world), covered(world), world.ti
    duty = roster(world, other, 3)
    load_while(moment, lambda: suspend(ti, other), data=roster_of(person), importer=ROSTER)
    assert (state_of(duty), Duty.objects.get(person=person).relieves) == ("relieved", duty)


@pytest.mark.parametrize("importer", [ROSTER, REGISTER], ids=lambda importer: importer.name)
def test_a_sign_on_goes_through_and_causes_no_new_plan(world, moment, importer):
    person, now = covered(world), this_minute()
    duty = roster(world, person, 0, "", starts=clock_of(now), ends=clock_of(now + timedelta(hours=2)))
    data = roster_of(person) if importer is ROSTER else sheet(paper(person))
    result, plans = load_while(moment, lambda: sign_on(actor=person, duty=duty), data=data, importer=importer)
    assert (result.report.created, plans, Duty.objects.get(pk=duty.pk).sign_on.person) == (1, 1, person)


def test_a_dry_run_and_a_file_with_errors_take_no_lock(world):
    assert world.station

    def try_out(data, **options):
        return elsewhere(
            lambda: run_import(actor=SERVER, importer=REGISTER, source=Source(data, "a.csv"), **options)
        )

    with long_load():
        assert try_out(sheet(paper()), dry_run=True).report.created == 1
        assert try_out(sheet(paper(station="NONE"))).report.refused == 1


@on_postgresql
def test_nor_does_a_preview_by_a_job(world):
    admin, source = world.admin, Source(GOOD.encode(), "a.csv")
    with long_load():
        elsewhere(lambda: queue_import(actor=admin, importer=STATIONS, source=source, dry_run=True))
        elsewhere(run_jobs)
    assert ImportJob.objects.get().status == "done"
