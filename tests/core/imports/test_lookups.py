import pytest

from core.imports.importer import Report
from core.imports.lookups import People, Stations
from core.sheets import Row, RowError
from core.sheets.rows import Layout
from core.staff.services.places import change_place
from tests.world import SERVER


def row_of(cell):
    return Row(2, [cell], Layout({"employee_id": 0, "station": 0}, {}))


@pytest.mark.parametrize("text", ["jpa", "JAIPUR junction", "Jaipur Junction (JPA)", "जयपुर जंक्शन"])
def test_a_station_is_found_by_code_or_name(world, text):
    change_place(actor=SERVER, place=world.station, name_hi="जयपुर जंक्शन")
    assert Stations().find(row_of(text)) == world.station


@pytest.mark.parametrize("text", ["JAP", "Jaipur Junctoin"])
def test_a_typo_is_refused_with_the_nearest_station(world, text):
    assert world.station != world.other.station
    with pytest.raises(RowError, match=r"Did you mean Jaipur Junction \(JPA\)"):
        Stations().find(row_of(text))


@pytest.mark.parametrize(("stored", "cell"), [("00101", 101.0), ("00101", "101.0"), ("101", "00101")])
def test_lost_zeros_match_with_a_notice(world, stored, cell):
    person, report = world.person(employee_id=stored), Report()
    assert People(report).find(row_of(cell)) == person
    assert len(report.notices) == 1


@pytest.mark.parametrize("other", ["0101", "101"])
def test_an_id_that_fits_two_people_is_refused(world, other):
    person = world.person(employee_id="00101")
    world.person(employee_id=other)
    people = People(Report())
    assert people.find(row_of("00101")) == person
    with pytest.raises(RowError, match="more than one person"):
        people.find(row_of("101"))
