from io import BytesIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from python_calamine import CalamineWorkbook

from competency.roster.models import Duty, RefusedDuty
from competency.roster.relief.services import fill_post
from competency.roster.relief_orders.services import confirm
from competency.roster.station_setup.services import set_posts
from core.staff.roles import PlaceKind
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.steps import in_days


def section_url(world, **view):
    return reverse("roster:section", args=[world.section.pk], query=view)


def rows_of(response):
    parts = response.context["table"].parts
    return {
        (part.grid.station.code, row.person.name): (row, html) for part in parts for row, html in part.rows
    }


@pytest.fixture
def relief(world):
    """Tara, of the next station, works tomorrow's night at the first."""
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})
    covered(world, name="Asha")
    tara = covered(world, name="Tara", place=world.next_station)
    return fill_post(actor=world.ti, station=world.station, day=in_days(1), code="N", cadre="sm", person=tara)


def test_the_menu_opens_a_tis_section_and_lets_a_units_officer_choose(world, client_of, relief):
    assert client_of(world.ti).get("/roster/").url == section_url(world, fortnight=1)
    south = world.add_place(PlaceKind.SECTION, "South", world.unit)
    world.add_place(PlaceKind.STATION, "Far", south, code="FAR")
    page = client_of(world.safety).get("/roster/").text
    assert all(reverse("roster:section", args=[each.pk]) in page for each in (south, world.section))


def test_only_those_over_the_whole_section_read_it_and_only_its_ti_edits(world, client_of, relief):
    for outsider in (world.keeper, world.other.ti):
        assert client_of(outsider).get(section_url(world)).status_code == 404
    for offered in ("data-cell", "data-codes", "Relieve all", "Enter leave", reverse("roster:relief")):
        assert offered in client_of(world.ti).get(section_url(world)).text
        assert offered not in client_of(world.safety).get(section_url(world)).text


@pytest.mark.parametrize(
    ("view", "days"), [({}, 7), ({"fortnight": 1}, 14), ({"month": 1}, 31), ({"day": "x"}, 7)]
)
def test_it_shows_a_week_a_fortnight_or_a_month(world, client_of, relief, view, days):
    rows = rows_of(client_of(world.ti).get(section_url(world, **view)))
    assert {len(row.cells) for row, _html in rows.values()} == {days}


def test_a_reliever_is_shown_where_they_work_and_as_away_at_home(world, client_of, relief):
    response = client_of(world.ti).get(section_url(world))
    rows = rows_of(response)
    assert list(rows) == [("JPA", "Asha"), ("JPA", "Tara"), ("JPB", "Tara")]
    assert "Reliever from JPB" in response.text
    assert f'data-cell="{relief.pk}"' in rows["JPA", "Tara"][1]
    assert "Away at</span><small>JPA</small>" in rows["JPB", "Tara"][1]


def test_a_relief_is_marked_until_its_reliever_confirms(world, client_of, relief):
    ti = client_of(world.ti)
    assert 'aria-label="Not confirmed"' in rows_of(ti.get(section_url(world)))["JPA", "Tara"][1]
    confirm(actor=relief.person, duty=relief)
    assert "Not confirmed" not in ti.get(section_url(world)).text


def test_the_unmanned_shifts_lie_on_top_and_relieve_all_opens_them(world, client_of, relief):
    ti = client_of(world.ti)
    response = ti.get(section_url(world))
    assert [post.day for post in response.context["alert"].unmanned] == [in_days(n) for n in (0, 2, 3, 4)]
    assert response.text.index('class="vacant"') < response.text.index("Asha")
    link = f"{reverse('roster:relieve_all')}?section={world.section.pk}&since={in_days(0)}&until={in_days(4)}"
    assert link.replace("&", "&amp;") in response.text
    assert ti.get(link).status_code == 200


def test_a_section_with_no_stations_says_so(world, client_of):
    ti = client_of(world.ti)
    assert "No stations yet" in ti.get(section_url(world)).text
    assert ti.get(reverse("roster:section_export", args=[world.section.pk])).status_code == 200


def test_statements_do_not_grow_with_stations_or_people(world, client_of):
    ti = client_of(world.ti)

    def statements(*codes):
        for code in codes:
            station = world.add_place(PlaceKind.STATION, code, world.section, code=code)
            set_posts(actor=world.ti, station=station, code="M", posts={"sm": 1})
            roster(world, covered(world, place=station), actor=world.ti, station=station)
            past_the_gate(world, world.person(place=station))
            roster(world, covered(world, place=world.station), actor=world.ti, station=station)
        ti.get(section_url(world, month=1))
        with CaptureQueriesContext(connection) as made:
            ti.get(section_url(world, month=1))
        return len(made)

    assert statements("AA") == statements("BB", "CC", "DD")


def test_the_export_has_each_duty_at_its_station(world, client_of, relief):
    sent = client_of(world.safety).get(reverse("roster:section_export", args=[world.section.pk]))
    rows = CalamineWorkbook.from_filelike(BytesIO(sent.content)).get_sheet_by_index(0).to_python()[1:]
    assert [(row[1], row[3], row[7]) for row in rows] == [
        ("Asha", "JPA", ""),
        ("Tara", "JPA", "N"),
        ("Tara", "JPB", ""),
    ]


def test_the_api_gives_the_same_rows_and_unmanned_shifts(world, api_of, relief):
    url, days = f"/api/v1/sections/{world.section.pk}/", {"since": in_days(1), "until": in_days(2)}
    rows = api_of(world.ti).get(url + "roster/", days).json()["results"]
    assert [
        (row["station_code"], row["is_reliever"], [each["station_code"] for each in row["duties"]])
        for row in rows
    ] == [("JPA", False, []), ("JPA", True, ["JPA"]), ("JPB", False, ["JPA"])]
    [post] = api_of(world.ti).get(url + "empty-posts/", days).json()["results"]
    assert (post["station_code"], post["day"], post["code"]) == ("JPA", str(in_days(2)), "N")
    assert api_of(world.ti).get(url + "roster/", days | {"until": in_days(99)}).status_code == 400
    assert api_of(world.keeper).get(url + "roster/", days).status_code == 404


def cell_url(world, person, **view):
    return reverse("roster:cell", args=[world.station.pk, person.pk], query={"day": in_days(1), **view})


def test_without_javascript_a_cell_returns_to_the_section(world, client_of):
    response = client_of(world.ti).post(
        cell_url(world, covered(world), fortnight=1, section=1), {"code": "M"}
    )
    assert response.url == section_url(world, day=in_days(1), fortnight=1)


def test_a_typed_code_passes_the_stale_guard_and_the_gate(world, client_of):
    ti, person = client_of(world.ti), covered(world, days=1)

    def typed(**sent):
        return ti.post(cell_url(world, person), sent, headers={"Accept": "application/json"}).json()

    first = typed(code="M", shown="")
    assert first == typed(code="M", shown="") == {"shown": str(Duty.objects.get().pk)}
    assert "changed after you opened it" in typed(code="E", shown="")["refusal"]
    assert "SR 93(1)/1" in typed(code="N", **first)["refusal"]
    assert RefusedDuty.objects.get().reason == "expired"
    assert "is not a shift" in typed(code="X", **first)["refusal"]
    assert typed(clear="1", **first) == {"shown": ""}
    assert not Duty.objects.on_roster().exists()
