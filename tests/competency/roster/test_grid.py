from datetime import time

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from competency.roster.eligibility.queries import blocked_among, blocked_at, with_status
from competency.roster.grid.alert import alert_for
from competency.roster.grid.queries import grid_of
from competency.roster.models import Duty
from competency.roster.posts.queries import needs_of
from competency.roster.rules import month_of, week_of
from competency.roster.station_setup.services import set_posts
from core.dates import today
from tests.competency.roster.steps import covered, past_the_gate, roster


def month(world, client):
    return client.get(reverse("roster:station", args=[world.station.pk]), {"month": 1}).content.decode()


def shown(world, user, days):
    grid = grid_of(world.station, days, user, needs_of(world.station))
    return {duty.pk: duty.status for row in grid.rows for cell in row.cells for duty in cell.duties}


def test_a_month_takes_few_statements_however_full(world, client_of):
    keeper = client_of(world.keeper)

    def statements(people, days):
        for _ in range(people):
            person, uncertified = covered(world), world.person()
            for day in range(1, days + 1):
                roster(world, person, day)
                past_the_gate(world, uncertified, day)
        month(world, keeper)
        with CaptureQueriesContext(connection) as made:
            month(world, keeper)
        return len(made)

    assert statements(1, 1) == statements(4, 6) <= 34


def test_each_cell_has_the_gates_status_with_the_sweep_stopped(world):
    lapsing = covered(world, days=2)
    duties = [
        past_the_gate(world, lapsing, day, code) for day, code in [(1, "N"), (2, "M"), (2, "N"), (4, "R")]
    ]
    duties += [roster(world, covered(world)), past_the_gate(world, world.person())]
    found = shown(world, world.keeper, month_of(today()))
    assert [found[duty.pk] for duty in duties] == [
        "active",
        "active",
        "blocked",
        "active",
        "active",
        "blocked",
    ]
    assert found == {duty.pk: duty.status for duty in with_status(Duty.objects.all())}


def test_blocked_duties_are_counted_beyond_the_days_in_view(world):
    lapsing = covered(world, days=50)
    roster(world, lapsing)
    late = [past_the_gate(world, lapsing, day) for day in (60, 61)]
    assert blocked_at(world.station, 1) == (2, late[:1])
    assert list(blocked_among(world.station.duties.all())) == late


def test_a_visitors_duties_elsewhere_show_only_to_those_who_may_read_them(world):
    visitor = covered(world, place=world.other.station)
    here = past_the_gate(world, visitor, 1)
    there = roster(world, visitor, 2, actor=world.other.keeper, station=world.other.station)
    assert set(shown(world, world.keeper, week_of(today()))) == {here.pk}
    assert set(shown(world, world.admin, week_of(today()))) == {here.pk, there.pk}


def test_a_name_stays_text_in_every_cell(world, client_of):
    roster(world, covered(world, name='Ram "<i>" & Co'), code="", starts=time(8), ends=time(16))
    page = month(world, client_of(world.keeper))
    assert "<i>" not in page
    assert 'aria-label="Add a duty: Ram &quot;&lt;i&gt;&quot; &amp; Co, 11.03.2027"' in page
    assert "<small>08:00–16:00</small>" in page


def test_cells_are_tinted_by_their_start_and_flagged_where_validity_ends(world, client_of):
    person = covered(world, days=3)
    for day, code in [(1, "N"), (3, "E")]:
        roster(world, person, day, code)
    page = month(world, client_of(world.keeper))
    assert 'class="duty operating active n"' in page
    assert '<td class="ends"><a class="duty operating active e"' in page


def test_the_alert_leads_to_the_soonest_shift_that_needs_a_reliever(world):
    def alert():
        return alert_for(grid_of(world.station, week_of(today()), world.keeper, needs_of(world.station)))

    assert alert() is None
    stopped = past_the_gate(world, world.person(), 2)
    assert alert().url == stopped.get_absolute_url()
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})
    assert alert().url.endswith("day=2027-03-09&code=N&cadre=sm")
