from datetime import datetime

import pytest

from competency.roster.absences.services import enter_absence
from core.dates import INDIA
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days, suspend

MADE = "As it stood at 09.03.2027 09:00."


@pytest.fixture(autouse=True)
def _morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp(), tick=False)


def test_a_roster_names_only_those_who_work(world, client_of):
    working, stopped, sick = (covered(world, name=name) for name in ("रमेश गुर्जर", "Ira Thomas", "Om Rao"))
    for person in (working, stopped, sick):
        roster(world, person, 1)
    suspend(world.ti, stopped)
    enter_absence(actor=world.ti, person=sick, kind="sick", first_day=in_days(1), last_day=in_days(2))
    for address in (f"/roster/stations/{world.station.pk}/", f"/roster/sections/{world.section.pk}/"):
        assert f'href="{address}share/' in client_of(world.ti).get(address).text
        text = client_of(world.ti).get(f"{address}share/").text
        assert MADE in text
        assert f"10.03.2027\n06:00–14:00 {working.name}\n" in text
        assert not any(word in text for word in (stopped.name, sick.name, "Sick"))
        assert working.name not in client_of(world.ti).get(f"{address}share/?day={in_days(14)}").text
        assert client_of(world.other.ti).get(f"{address}share/").status_code == 404


def test_the_due_list_gives_dates_and_no_status_and_says_when_it_is_cut(world, client_of, monkeypatch):
    first, second = covered(world, days=10), covered(world, days=20)
    suspend(world.ti, first)
    client = client_of(world.ti)
    assert 'href="/reports/due/share/?within=30"' in client.get("/reports/due/?within=30").text
    text = client.get("/reports/due/share/").text
    assert MADE in text
    assert f"({first.employee_id}) · {world.station} · valid up to 19.03.2027 · Nothing arranged\n" in text
    assert "train duty" not in text
    monkeypatch.setattr("dfcc_training.portal.reports.views.MOST_SHARED", 1)
    text = client.get("/reports/due/share/").text
    assert (f"({second.employee_id})" in text, "Only the first 1" in text) == (False, True)
