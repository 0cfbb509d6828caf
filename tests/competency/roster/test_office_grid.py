"""Files with a station's own shifts. Today is 09.03.2027."""

from datetime import time

import pytest
from django.urls import reverse
from django.utils import translation

from competency.roster.duties.services import cancel
from competency.roster.importing.checking import check_file
from competency.roster.models import Duty
from competency.roster.station_setup.services import set_shift
from core.imports.importer import Source
from core.staff.posts import Post, post_named, short_post
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.core.imports.steps import run
from tests.world import SERVER


@pytest.fixture(autouse=True)
def asha(world):
    set_shift(actor=SERVER, station=world.station, code="D2", name="Long day", starts=time(8), ends=time(20))
    return covered(world, employee_id="00101", name="Asha")


def checked(text):
    check = check_file(actor=SERVER, source=Source(name="roster.csv", data=text.encode()))
    return [f"{duty.starts:%d %H}-{duty.ends:%H}" for duty in check.duties], len(check.report.errors)


def test_a_stations_own_shift_is_read_in_both_forms_and_nowhere_else(world):
    grid = (
        "ID,Name,Post,Station,10.03.2027,11.03.2027,12.03.2027,13.03.2027\n00101,Asha,SM,{},d2,R,,Long day\n"
    )
    assert checked(grid.format("JPA")) == checked(grid.format("")) == (["10 08-20", "13 08-20"], 0)
    assert checked("Employee ID,Station,Date,Shift\n00101,JPA,10.03.2027,D2\n") == (["10 08-20"], 0)
    assert checked(grid.format(world.next_station.code))[0] == []


def test_unknown_words_before_hours_are_an_error_and_no_exemption():
    assert checked("Employee ID,Date,Shift\n00101,10.03.2027,Panel 10:00-12:00\n") == ([], 1)


@pytest.mark.parametrize("language", ["en", "hi"])
def test_an_export_loads_again_as_the_same_duties(world, asha, client_of, tmp_path, language):
    for days, code in enumerate(["D2", "N", "R", "L", "T", "M"], 1):
        roster(world, asha, days, code)
    roster(world, asha, 7, "", starts=time(6), ends=time(10))
    roster(world, asha, 7, "", starts=time(18), ends=time(0), post="ASM")
    roster(world, asha, 8, "", starts=time(10), ends=time(13), kind="office")
    roster(world, asha, 8, "T", starts=time(14), ends=time(17))
    roster(world, covered(world, "MTS", place=world.next_station), 1, "E")
    set_shift(actor=SERVER, station=world.station, code="M", starts=time(7), ends=time(15))
    duties = list(Duty.objects.all())
    terms = Duty.objects.on_roster().values_list("person", "kind", "post", "starts_at", "ends_at")
    before = set(terms.all())
    blocked = past_the_gate(world, world.person())

    address = reverse("roster:export", args=[world.station.pk], query={"month": 1})
    response = client_of(world.keeper).get(address, headers={"accept-language": language})
    (path := tmp_path / "roster.xlsx").write_bytes(response.content)
    assert run("import_roster", path)[0] == 0
    assert Duty.objects.count() == len(duties) + 1
    for duty in [*duties, blocked]:
        cancel(actor=SERVER, duty=duty)
    assert run("import_roster", path)[0] == 0
    assert set(terms.all()) == before


def test_a_post_is_exported_in_the_readers_language_and_read_again():
    assert [short_post(post) for post in Post.values] == Post.values
    with translation.override("hi"):
        written = [short_post(post) for post in Post.values]
    assert [each for each in written if each.isascii()] == ["SM", "ASM", "MTS"]
    assert [post_named(each) for each in written] == Post.values


@pytest.mark.parametrize("headings", ["03/12/2027,03/13/2027", "03/10/2027,03/11/2027", "3/10,3/11"])
def test_no_day_of_a_grid_is_read_where_its_headings_have_the_month_first(headings):
    assert checked(f"March 2027\nID,Name,{headings}\n00101,Asha,M,M\n") == ([], 1)
