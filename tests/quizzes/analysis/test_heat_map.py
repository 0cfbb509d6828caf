import re
from datetime import timedelta
from types import SimpleNamespace

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from core.staff.roles import Role
from core.staff.services.appointments import appoint
from quizzes.analysis import heat
from quizzes.attempts.models import Answer, Mode
from tests.pages import text_of
from tests.quizzes.analysis.steps import Papers
from tests.world import SERVER

PAGE, API = "/quizzes/analysis/", "/api/v1/heat-map/"


@pytest.fixture
def papers(world):
    return Papers(world)


@pytest.fixture
def figures(world, api_of):
    def read(reader=None, **filters):
        cells = api_of(reader or world.ti).get(API, filters).json()["results"]
        return {cell["place_name"]: (cell["percent"], cell["answers"], cell["people"]) for cell in cells}

    return read


def test_each_person_weighs_the_same_by_station_and_by_section(world, papers, figures, client_of):
    for _ in range(3):
        papers.sit(["Red"], 4, world.sm)
    papers.class_of((2, ["Green"], 1))
    papers.sit(["Red"], 3, place=world.next_station)
    # (100 + 20 + 20) / 3, and then (100 + 20 + 20 + 80) / 4.
    assert figures() == {"Jaipur Junction (JPA)": (47, 25, 3), "Jaipur Road (JPB)": (None, None, None)}
    assert figures(by="section") == {"Jaipur North": (55, 30, 4)}
    assert list(figures(q="jpb")) == ["Jaipur Road (JPB)"]
    page = text_of(client_of(world.ti).get(PAGE))
    assert re.search(r"GR 1 at Jaipur Junction \(JPA\) Signals[^%]* 47% right", page)
    assert "Jaipur Road (JPB) Too few" in page


def test_practice_needs_five_people_and_gives_no_counts(world, papers, figures):
    for _ in range(4):
        papers.sit(["Red"], 2, mode=Mode.PRACTICE)
    assert figures(mode="practice") == {str(world.station): (None, None, None)}
    papers.sit(["Red"], 4, mode=Mode.PRACTICE, post="MTS", grade="N1")
    # 17 of 25 is 68%.
    assert figures(mode="practice") == {str(world.station): (70, None, None)}
    assert figures(mode="practice", cadre="mts") == {str(world.station): (None, None, None)}
    assert figures() == {}


def test_voided_unmarked_and_older_answers_are_left_out(world, papers, figures):
    papers.class_of((3, ["Green"], 3))
    papers.begin(world.sm)
    Answer.objects.filter(version=papers.tested).update(voided=True)
    assert figures(days=30) == {str(world.station): (75, 12, 3)}
    with time_machine.travel(timezone.now() + timedelta(days=31)):
        assert figures(days=30) == {}
        assert figures(days=90)


def test_a_cell_opens_its_clauses(world, papers, api_of, client_of):
    papers.class_of((3, ["Green"], 3))
    cell = f"places/{world.station.pk}/rules/{papers.rule.pk}/"
    rows = api_of(world.ti).get(API + cell).json()["results"]
    assert [(row["clause"], row["percent"]) for row in rows] == [("GR 1(a)", None), ("GR 1(b)", 75)]
    assert "About (b) 12 answers from 3 people 75% Fair" in text_of(client_of(world.ti).get(PAGE + cell))
    assert client_of(world.other.ti).get(PAGE + cell).status_code == 404
    assert api_of(world.other.ti).get(API + cell).status_code == 404


def test_each_reader_sees_only_their_own_places(world, papers, figures, client_of, api_of):
    for place in (world.station, world.other.station):
        papers.sit(["Red"], 4, place=place)
    appoint(actor=SERVER, person=world.ti, role=Role.KEEPER, place=world.other.station)
    assert list(figures(world.ti)) == list(figures(world.safety)) == [str(world.station)]
    assert len(figures(world.principal)) == len(figures(world.instructor)) == 2
    for outsider in (world.sm, world.keeper, world.snt, world.admin):
        assert client_of(outsider).get(PAGE).status_code == 403
        assert api_of(outsider).get(API).status_code == 403


def test_a_bad_filter_is_named(world, api_of, client_of):
    assert "days" in api_of(world.ti).get(API, {"days": 1}).json()["error"]["fields"]
    assert "Select a valid choice" in text_of(client_of(world.ti).get(PAGE, {"by": "person"}))


@pytest.mark.parametrize("address", [PAGE, PAGE + "questions/"])
def test_more_places_and_papers_take_no_more_statements(world, papers, client_of, address):
    client, counts = client_of(world.instructor), []
    client.get(address)
    for place in (world.station, world.other.station):
        papers.sit(["Red"], 4, place=place)
        with CaptureQueriesContext(connection) as statements:
            client.get(address)
        counts.append(len(statements))
    assert counts[0] == counts[1]


def test_a_map_of_many_rules_keeps_the_weakest():
    cells = [
        heat.Cell(rule, place, SimpleNamespace(percent=percent))
        for rule, place, percent in [("a", 1, 90), ("b", 1, None), ("c", 1, 80), ("d", 1, 50), ("a", 2, 0)]
    ]
    assert [cell.version for cell in heat.of_weakest_rules(cells, 2)] == ["a", "d", "a"]
