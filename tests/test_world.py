"""The short cuts that tests take leave the same rows as the product's own way."""

import pytest
from django.apps import apps
from django.db import connection, transaction

from core.staff.roles import PlaceKind, Role
from core.staff.services import appointments, people, places
from tests.quizzes.shipped_rows import load_afresh, load_shipped
from tests.world import SERVER, World


@pytest.fixture(autouse=True)
def _same_ids_and_moment(db, time_machine):
    if connection.vendor != "sqlite":
        pytest.skip("PostgreSQL does not give the same ids again")
    time_machine.move_to("2027-03-09 09:00+05:30", tick=False)


def rows_left_by(build):
    with transaction.atomic():
        build()
        rows = {model: list(model._base_manager.order_by("pk").values()) for model in apps.get_models()}
        transaction.set_rollback(True)
    return {model: [row | {"password": ""} for row in found] for model, found in rows.items() if found}


def by_the_world():
    world = World()
    return world.safety, world.ti, world.sm


def by_the_services():
    def place(kind, name, parent=None, **details):
        return places.add_place(actor=SERVER, kind=kind, name=name, parent=parent, **details)

    def officer(employee_id, role, place):
        person = people.add_person(actor=SERVER, employee_id=employee_id, name=f"Jaipur {role}", place=place)
        appointments.appoint(actor=SERVER, person=person, role=role, place=place)

    unit = place(PlaceKind.UNIT, "Jaipur", place(PlaceKind.CORRIDOR, "Test corridor"))
    officer("09001", Role.SAFETY, unit)
    section = place(PlaceKind.SECTION, "Jaipur North", unit)
    officer("09002", Role.TI, section)
    station = place(PlaceKind.STATION, "Jaipur Junction", section, code="JPA")
    people.add_person(
        actor=SERVER, employee_id="09003", name="Staff 9003", post="SM", grade="E1", place=station
    )


def test_the_world_is_what_the_services_would_make():
    assert rows_left_by(by_the_world) == rows_left_by(by_the_services)


def test_the_copy_of_the_shipped_rows_is_what_a_load_would_make_at_that_moment(time_machine, monkeypatch):
    monkeypatch.setattr("tests.quizzes.shipped_rows._kept", {})
    rows_left_by(load_shipped)
    time_machine.shift(3600)
    assert rows_left_by(load_shipped) == rows_left_by(load_afresh)
