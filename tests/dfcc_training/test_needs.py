"""“Needs you” and “Along the line”, on an officer's home page."""

from datetime import datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from competency.refreshers.bookings.services import nominate_all
from competency.roster.models import ShiftPost
from competency.roster.sign_on.services import sign_on
from core.dates import INDIA, show_day
from core.notices.services import tell
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind, Role
from core.staff.services.appointments import appoint
from core.staff.services.strength import set_strengths
from dfcc_training.portal.home.reader import MOST_STATIONS
from dfcc_training.portal.ledger.notices import FAULTS
from tests.competency.extensions.steps import case_at, take
from tests.competency.refreshers.steps import add_course
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER


@pytest.fixture(autouse=True)
def morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())


@pytest.fixture
def home(client_of):
    return lambda reader, address="/": client_of(reader).get(address).context


def people_in(page):
    return [row.person for row in page["needs"]]


def test_those_who_lapse_next_come_before_the_expired_and_the_rest_are_counted(world, home):
    expired = [covered(world, days=-5) for _ in range(6)]
    later, sooner, _far = (covered(world, days=days) for days in (80, 10, 91))
    covered(world, days=3, place=world.other.station)
    page = home(world.ti)
    assert (people_in(page)[:2], page["more_needs"]) == ([sooner, later], 3)
    assert set(people_in(home(world.ti, "/needs/"))) == {sooner, later, *expired}


def test_stopped_duties_leave_a_place_for_whoever_lapses_next(world, home):
    for days in range(1, 7):
        suspend(world.ti, roster(world, covered(world), days).person)
    due = covered(world, days=10)
    assert people_in(home(world.ti))[-1] == due


def test_a_seat_settles_it_only_if_the_course_ends_in_time(world, home):
    certify(world, world.sm)
    in_time, too_late, course = covered(world, days=80), covered(world, days=20), add_course(world, starts=40)
    nominate_all(actor=world.ti, pairs=[(course, in_time), (course, too_late)])
    assert people_in(home(world.ti)) == [too_late]


def test_someone_on_extension_is_due(world, client_of):
    take(world.safety, "grant", case_at(world, "countersigning"), last_day=in_days(70))
    page = text_of(client_of(world.ti).get("/"))
    assert f"Due for refresher by {show_day(in_days(70))} On extension, with no seat booked" in page


def test_one_person_has_one_row_whose_action_the_reader_may_take(world, home):
    duty = roster(world, covered(world))
    suspend(world.ti, duty.person)
    [kept], [overseen] = home(world.keeper)["needs"], home(world.safety)["needs"]
    assert [need.headline for need in kept.needs] == ["Off train duty", "1 stopped duty on 10.03.2027"]
    assert (kept.action.address, overseen.action) == (duty.get_absolute_url(), None)


def test_only_the_first_row_has_the_filled_button(world, client_of):
    roster(world, covered(world, days=10))
    covered(world, days=20)
    page = client_of(world.ti).get("/").text
    assert (page.count('button"'), page.count('next button second"')) == (1, 1)


def test_an_urgent_notice_is_a_need_until_it_is_read(world, home, client_of):
    tell(FAULTS, [world.auditor], event=1, at="noon", count=2)
    [row] = home(world.auditor)["needs"]
    client_of(world.auditor).get(row.action.address)
    assert home(world.auditor)["needs"] == []


def test_staff_are_pointed_to_an_urgent_notice_above_their_card_until_it_is_read(world, home, client_of):
    person = covered(world)
    tell(FAULTS, [person], event=1, at="noon", count=2)
    client = client_of(person)
    page = client.get("/").text
    assert page.index("Read your urgent notice") < page.index("/practice/")
    client.get(home(person)["needs"][0].action.address)
    assert "Read your urgent notice" not in client.get("/").text


def test_an_unmanned_shift_leads_to_its_relievers_unless_a_stopped_duty_does(world, home, client_of):
    ShiftPost.objects.create(station=world.station, code="M", cadre=Cadre.SM, number=1)
    suspend(world.ti, roster(world, covered(world)).person)
    page = home(world.keeper)
    unmanned, _stopped = page["needs"]
    assert (unmanned.needs[0].headline, page["stops"][0].unmanned) == ("1 unmanned shift", True)
    assert "Fill an unmanned shift" in text_of(client_of(world.keeper).get(unmanned.action.address))


def test_whoever_is_late_to_sign_on_is_signed_on_from_the_row(world, home, client_of):
    roster(world, covered(world), 0)
    [row] = home(world.ti)["needs"]
    client_of(world.ti).post(row.action.address)
    page = home(world.ti)
    assert (page["needs"], page["stops"][0].signed_on) == ([], True)


@pytest.mark.parametrize("role", ["ti", "snt", "safety", "keeper", "auditor"])
def test_a_station_shows_when_a_cadre_first_runs_short(world, client_of, role):
    set_strengths(actor=SERVER, station=world.station, minimums={Cadre.SM: 2})
    covered(world, days=30)
    sign_on(actor=world.keeper, duty=roster(world, covered(world, days=400), 0))
    page = text_of(client_of(getattr(world, role)).get("/"))
    assert f"Manned now SM/ASM: short from {show_day(in_days(31))} SM/ASM 2 · min 2" in page


def test_stations_lie_as_entered_until_there_are_too_many_to_draw(world, home):
    covered(world)
    added = [world.add_place(PlaceKind.STATION, code, world.section, code=code) for code in ("ZZ", "AA")]
    assert [stop.station for stop in home(world.safety)["stops"]] == [world.station, *added]
    for number in range(MOST_STATIONS):
        world.add_place(PlaceKind.STATION, f"Halt {number}", world.section, code=f"H{number}")
    page = home(world.safety)
    assert ("stops" in page, [bar.place for bar in page["picture"].bars]) == (False, [world.section])


def test_the_chart_parts_the_booked_from_the_rest(world, home):
    booked, _unbooked, _beyond = (covered(world, days=days) for days in (60, 61, 400))
    nominate_all(actor=world.ti, pairs=[(add_course(world, starts=10), booked)])
    chart = home(world.ti)["chart"]
    assert (chart.booked, chart.unbooked, len(chart.columns)) == (1, 1, 12)
    assert chart.columns[2].booked_height * 2 == chart.columns[2].height


def test_an_in_charges_home_leaves_the_forecast_to_those_who_book(world, client_of):
    covered(world, days=30)
    assert "Refresher forecast" in client_of(world.ti).get("/").text
    assert "Refresher forecast" not in client_of(world.keeper).get("/").text


def test_an_in_charge_who_also_works_trains_sees_urgent_needs_above_their_own_card(world, client_of):
    both = covered(world)
    appoint(actor=SERVER, person=both, role=Role.KEEPER, place=world.station, first_day=in_days(0))
    duty = roster(world, covered(world))

    def needs_lead():
        page = client_of(both).get("/").text
        return page.index("needs-you") < page.index("/practice/")

    assert not needs_lead()
    suspend(world.ti, duty.person)
    assert needs_lead()


def test_more_needs_cost_no_more_statements(world, client_of):
    def statements(days):
        suspend(world.ti, roster(world, covered(world), days).person)
        covered(world, days=10)
        client = client_of(world.ti)
        client.get("/needs/")
        with CaptureQueriesContext(connection) as asked:
            client.get("/needs/")
        return len(asked)

    assert statements(1) == statements(2) == statements(3)
