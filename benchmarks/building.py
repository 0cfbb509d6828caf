"""Puts the made-up railway into a database, ledger and all."""

import json
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.utils.crypto import get_random_string

from benchmarks import railway
from benchmarks.figures import expect
from benchmarks.processes import Run, command
from competency.certificates.models import Standing
from competency.refreshers.bookings.services import nominate_all
from competency.refreshers.courses.services import add_course
from competency.roster.models import Duty
from competency.roster.rules import DEFAULT_SHIFTS, Kind, period
from competency.roster.station_setup.services import set_posts
from core.audit import ledger
from core.batches import batches
from core.dates import DAY, today
from core.staff.models import Person, Place
from core.staff.posts import CADRE_OF, Cadre
from core.staff.roles import PlaceKind, Role
from core.staff.services.appointments import appoint
from core.staff.services.people import add_person
from core.staff.services.places import add_place
from core.staff.services.strength import set_strengths
from quizzes.attempts.blueprints import services as blueprints
from quizzes.attempts.blueprints.terms import Part, Terms
from quizzes.attempts.models import Mode
from quizzes.bank.models import QuestionVersion
from quizzes.bank.services import approve
from quizzes.scenarios import registry
from quizzes.scenarios.services import review

EXAM = "Twenty questions"
_SERVER = ledger.System.COMMAND_LINE
_SHIFTS = {shift.code: shift for shift in DEFAULT_SHIFTS}


def scratch(name: str) -> Path:
    return Path(settings.DATA_DIR, name)


def officer(role: Role) -> Person:
    """The one who is over the first station."""
    return Person.objects.get(username=role.value)


def load_stations(size: int) -> None:
    command("prepare")
    railway.write_stations(scratch("stations.csv"), size)
    command("import_stations", scratch("stations.csv"))
    add_place(
        actor=_SERVER, kind=PlaceKind.INSTITUTE, name=railway.INSTITUTE, code="DTI", is_dfccil_institute=True
    )


def load_register(rows: list[list[object]]) -> Run:
    railway.write_register(scratch("register.csv"), rows)
    run = command("import_register", scratch("register.csv"), "--json")
    expect(json.loads(run.printed)["created"] == len(rows), "The register did not load whole.")
    return run


@ledger.writing()
def appoint_officers() -> None:
    """Every section and unit has its officers, and every station a keeper from among its staff."""
    places = {kind: list(Place.objects.filter(kind=kind).order_by("pk")) for kind in PlaceKind}
    institute, section, unit = (
        places[kind] for kind in (PlaceKind.INSTITUTE, PlaceKind.SECTION, PlaceKind.UNIT)
    )
    posts: dict[Role, list[Place] | list[None]] = {
        **dict.fromkeys((Role.PRINCIPAL, Role.INSTRUCTOR), institute),
        **dict.fromkeys((Role.TI, Role.SNT), section),
        **dict.fromkeys((Role.SAFETY, Role.AREA), unit),
        Role.KEEPER: places[PlaceKind.STATION][:1],
        Role.AUDITOR: [None],
        Role.ADMIN: [None],
    }
    for role, its_places in posts.items():
        for number, place in enumerate(its_places):
            names: dict[str, Any] = {
                "employee_id": f"{role.value}{number}",
                "name": f"Made-up {role.label} {number}",
            }
            person = add_person(actor=_SERVER, username="" if number else role.value, place=place, **names)
            appoint(actor=_SERVER, person=person, role=role, place=place)
    # Setting up is not done until the officers have passwords.
    Person.objects.filter(username__gt="").update(password=make_password(get_random_string(32)))
    for station in places[PlaceKind.STATION][1:]:
        appoint(actor=_SERVER, person=station.people.earliest("pk"), role=Role.KEEPER, place=station)


@ledger.writing()
def set_up_stations() -> None:
    for station in Place.objects.stations():
        set_strengths(actor=_SERVER, station=station, minimums={Cadre.SM: 8, Cadre.MTS: 8})
        for code in "MEN":
            set_posts(actor=_SERVER, station=station, code=code, posts={Cadre.SM: 2, Cadre.MTS: 2})


def set_exam() -> None:
    instructor = officer(Role.INSTRUCTOR)
    approve(actor=instructor, versions=QuestionVersion.objects.live_on(today()))
    for standing in registry.standings_on(today()):
        review(actor=instructor, code=standing.scenario.code, keep=True)
    terms = Terms(EXAM, Mode.EXAM, [Part(questions=17, scenarios=3)], minutes=30)
    blueprints.create(actor=instructor, terms=terms)


@ledger.writing()
def add_courses(size: int) -> None:
    """Eighteen months of seats for those who fall due, and bookings from the first section."""
    instructor, ti = officer(Role.INSTRUCTOR), officer(Role.TI)
    assert instructor.place is not None
    for cadre in (Cadre.SM, Cadre.MTS):
        firsts = [
            today() + (35 + 540 * turn * 5000 // (36 * size)) * DAY for turn in range(36 * size // 5000)
        ]
        courses = [
            add_course(
                actor=instructor,
                institute=instructor.place,
                cadre=cadre,
                first_day=day,
                last_day=day + 11 * DAY,
                seats=40,
            )
            for day in firsts
        ]
        due = Standing.objects.visible_to(ti).filter(cadre=cadre, last_day__gt=today() + 60 * DAY)
        nominate_all(actor=ti, pairs=[(courses[0], each.person) for each in due.order_by("last_day")[:3]])


def fill_roster(size: int) -> None:
    """Past the gate, since it would refuse the duties that the sweep is to find."""
    for batch in batches(_duties(size), 20_000):
        with ledger.writing():
            ledger.create_all(batch, "duty.assigned", _SERVER)


def _duties(size: int) -> Iterator[Duty]:
    found = {each: rest for each, *rest in Person.objects.values_list("employee_id", "pk", "place")}
    days = railway.roster_days()
    # The first station's pages are measured, so it also has the month so far.
    so_far = [today().replace(day=number + 1) for number in range(today().day)]
    for member in railway.staff(size):
        for day in so_far + days if member.number < railway.STAFF_AT_A_STATION else days:
            yield _duty(member, day, *found[member.employee_id])


def _duty(member: railway.Member, day: date, person_id: int, station_id: int) -> Duty:
    shift = _SHIFTS[member.shift_on(day)]
    if shift.kind == Kind.OPERATING and not (member.lapsed or member.covered(day, shift.code)):
        shift = _SHIFTS["L"]
    duty = Duty(person_id=person_id, station_id=station_id, day=day, code=shift.code, kind=shift.kind)
    duty.starts_at, duty.ends_at = period(day, shift.starts, shift.ends)
    if shift.kind == Kind.OPERATING:
        duty.post, duty.cadre = member.post, CADRE_OF[member.post]
    return duty
