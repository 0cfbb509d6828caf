"""The officers' busiest pages take a fixed number of statements, however many rows they show."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.roster.sweep.services import sweep
from core.staff.roles import PlaceKind
from core.staff.services.strength import set_strength
from tests.competency.extensions.steps import case_at
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, past_the_gate
from tests.world import SERVER

# The reader, the page, and the most statements that it may take.
PAGES = [
    ("keeper", "/", 44),
    ("ti", "/", 62),
    ("safety", "/", 54),
    ("principal", "/", 28),
    ("auditor", "/", 27),
    ("admin", "/", 29),
    ("auditor", "/certificates/", 27),
    ("auditor", "/certificates/?q=staff", 29),
    ("auditor", "/people/suggest/?q=staff", 4),
    ("safety", "/refreshers/forecast/", 17),
]


def grow(world, number):
    """Another station, and one more of everything that the pages list."""
    station = world.add_place(PlaceKind.STATION, f"Halt {number}", world.section, code=f"H{'ABCD'[number]}")
    set_strength(actor=SERVER, station=station, cadre="sm", minimum=2)
    nominate(world, add_course(world, starts=10 + number), covered(world, days=40, place=station))
    case_at(world, "ti_endorsed", world.person(), days_left=20)
    case_at(world, "countersigning", world.person(), days_left=25)
    past_the_gate(world, covered(world, days=-1))
    sweep()


def statements(client, path):
    # Some queries are written once a day, and writing them reads the policy.
    client.get(path)
    with CaptureQueriesContext(connection) as made:
        assert client.get(path).status_code == 200
    return len(made)


@pytest.mark.slow
def test_more_rows_take_no_more_statements(world, client_of):
    clients = {role: client_of(getattr(world, role)) for role, _path, _most in PAGES}
    grow(world, 0)
    few = {(role, path): statements(clients[role], path) for role, path, _most in PAGES}
    for number in (1, 2, 3):
        grow(world, number)
    assert {(role, path): statements(clients[role], path) for role, path, _most in PAGES} == few
    assert {(role, path): few[role, path] for role, path, most in PAGES if few[role, path] > most} == {}
