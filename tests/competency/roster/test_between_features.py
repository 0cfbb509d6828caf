"""Where leave, courses, orders and assurances meet on one person's days."""

import pytest

from competency.assurances.queries import signatory
from competency.refreshers.bookings.services import withdraw
from competency.roster.absences import services as absences
from competency.roster.absences.review import review_of
from competency.roster.applications import services as applications
from competency.roster.displacement.services import bring_back
from competency.roster.models import Absence, RefusedDuty
from competency.roster.relief.openings import Choice, of_duty
from competency.roster.sign_on.services import sign_on
from competency.roster.sweep.services import sweep
from competency.roster.training.queries import cause_of
from core.audit.models import Entry
from core.dates import DAY, show_day, today
from core.errors import Refusal
from core.notices.ending import end_untrue_for
from core.staff.orders import services as orders
from core.staff.roles import Role
from core.staff.services.people import change_person, transfer
from tests.competency.assurances.signing_steps import learn
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.requirements.steps import assured
from tests.competency.roster.applications.steps import ask_leave, standing
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.roster.test_absences import away, codes
from tests.competency.roster.test_duty_changes import heard
from tests.competency.steps import in_days
from tests.core.staff.test_orders import order


@pytest.fixture
def asha(world):
    """On the morning shift for the next three days."""
    person = covered(world)
    for day in (1, 2, 3):
        roster(world, person, day)
    return person


def test_days_of_sickness_are_not_days_of_learning(world):
    person = covered(world)
    learn(world, person, -3, -2, -1)
    away(world, person, -2, 0, "sick")
    assert signatory(person, world.station).days_learnt == 1


def test_nor_are_they_days_worked_at_the_station(world):
    assured(person := covered(world), world.station, -40)
    past_the_gate(world, person, -3)
    assert signatory(person, world.station).lacking is None
    away(world, person, -20, 0, "sick")
    assert signatory(person, world.station).lacking == "assurance_due"


def test_sickness_is_entered_late_and_put_right(world, asha, client_of):
    days = {"first_day": show_day(in_days(-9)), "last_day": show_day(in_days(-5))}
    client, asked = client_of(world.ti), {"person": asha.employee_id, "kind": "sick", **days}
    client.post(client.post("/roster/absences/new/", asked).url)
    change = {"actor": world.ti, "absence": Absence.objects.get()}
    absences.extend_absence(last_day=in_days(-3), **change)
    absences.shorten_absence(last_day=in_days(-7), **change)
    absences.cancel_absence(**change)
    assert (Absence.objects.get().cancelled, codes(asha)) == (True, "MMM")


def test_days_that_the_roster_showed_as_leave_stay(world, asha, time_machine):
    change = {"actor": world.ti, "absence": away(world, asha, kind="sick")}
    time_machine.shift(9 * DAY)
    with pytest.raises(Refusal, match="never rewritten"):
        absences.cancel_absence(**change)
    with pytest.raises(Refusal, match="never rewritten"):
        absences.shorten_absence(last_day=in_days(-8), **change)


def test_nobody_was_away_on_a_day_on_which_they_signed_on(world, asha, time_machine):
    sign_on(actor=asha, duty=roster(world, asha, 0))
    time_machine.shift(2 * DAY)
    with pytest.raises(Refusal, match="signed on"):
        away(world, asha, -3, 1, "sick")
    assert away(world, asha, -2, 1, "sick")


@pytest.mark.parametrize("way", ["enter", "extend", "grant"])
def test_a_reliever_whom_the_gate_refuses_is_on_record_though_the_leave_is_not(world, asha, way):
    lapsing = covered(world, days=1)
    relievers = [Choice(of_duty(asha.duties.last()), lapsing, True)]
    terms = {"actor": world.ti, "relievers": relievers}
    absence, application = away(world, asha, 1, 1), ask_leave(asha, 3, 3)
    days = {"first_day": in_days(3), "last_day": in_days(3)}
    save = {
        "enter": lambda: absences.enter_absence(person=asha, kind="leave", **days, **terms),
        "extend": lambda: absences.extend_absence(absence=absence, last_day=in_days(3), **terms),
        "grant": lambda: applications.grant(application=application, **terms),
    }
    with pytest.raises(Refusal):
        save[way]()
    assert [(each.person, each.reason) for each in RefusedDuty.objects.all()] == [(lapsing, "expired")]
    assert codes(asha) == "LMM"


def test_a_station_hears_that_its_reliever_has_gone_on_leave(world):
    person, there = covered(world), world.next_station
    host = world.officer(Role.KEEPER, there)
    roster(world, person, 2, station=there, actor=world.ti, as_relief=True)
    days = {"first_day": in_days(2), "last_day": in_days(2)}
    absences.enter_absence(actor=world.keeper, person=person, kind="sick", **days)
    assert heard(host) == [f"{person} is no longer lent to {there.code}: 11.03.2027 06:00–14:00."]


def test_a_cancelled_retirement_brings_back_work_and_no_training_without_its_seat(world, asha):
    nominate(world, add_course(world, starts=2, days=2), asha)
    orders.cancel(actor=world.admin, moves=[order(world, asha, 2, retires=True)])
    assert codes(asha) == "MMM"
    assert Entry.objects.filter(action="duty.assigned").latest("number").actor_id == world.admin.pk


@pytest.mark.parametrize(("last_day", "state"), [(None, "cancelled"), (300, "coming")])
def test_a_retirement_in_the_wrong_year_is_put_right_from_the_record(world, asha, last_day, state):
    move = order(world, asha, -60, retires=True)
    change_person(actor=world.admin, person=asha, left_on=last_day and in_days(last_day))
    move.refresh_from_db()
    assert (move.state, codes(asha)) == (state, "MMM")


@pytest.mark.parametrize("by_order", [False, True])
def test_a_wrong_post_that_is_put_right_brings_the_duties_back(world, asha, by_order):
    if by_order:
        order(world, asha, 0, post="MTS")
    else:
        change_person(actor=world.admin, person=asha, post="MTS")
    assert codes(asha) == ""
    change_person(actor=world.admin, person=asha, post="SM")
    end_untrue_for(asha)
    assert codes(asha) == "MMM"
    assert not asha.notices.pending().filter(code__startswith="order.").exists()


@pytest.mark.parametrize("first_to_end", ["absence", "seat"])
def test_training_stays_while_an_absence_or_a_seat_holds_the_day(world, asha, first_to_end):
    absence = away(world, asha, kind="training")
    [booking] = nominate(world, add_course(world, starts=2, days=2), asha)
    if first_to_end == "absence":
        absences.cancel_absence(actor=world.ti, absence=absence)
        assert codes(asha) == "MTT"
        bring_back(world.ti, cause_of(withdraw(actor=world.ti, booking=booking)))
    else:
        withdraw(actor=world.ti, booking=booking)
        assert codes(asha) == "TTT"
        absences.cancel_absence(actor=world.ti, absence=absence)
    assert codes(asha) == "MMM"


def test_leave_comes_back_after_a_course_at_the_station_of_a_transfer(world, asha):
    away(world, asha, 2, 3)
    [booking] = nominate(world, add_course(world, starts=2, days=2), asha)
    transfer(actor=world.admin, person=asha, place=world.next_station, first_day=today())
    bring_back(world.ti, cause_of(withdraw(actor=world.ti, booking=booking)))
    back = asha.duties.filter(state="active").values_list("code", "station")
    assert list(back) == [("L", world.next_station.pk)] * 2


def test_a_seat_from_the_waiting_list_is_foretold_and_ends_the_word_that_leave_is_granted(world, asha):
    first, _waits = nominate(
        world, course := add_course(world, starts=2, days=2, seats=1), covered(world), asha
    )
    assert review_of(world.ti, asha, in_days(2), in_days(3)).waits_for == [course]
    applications.grant(actor=world.ti, application=ask_leave(asha, 2, 3))
    heard(asha)
    withdraw(actor=world.ti, booking=first)
    assert heard(asha)[0].startswith("Your leave is taken off the roster: 11.03.2027 – 12.03.2027.")
    assert standing(asha) == []


def test_a_program_must_agree_before_a_seat_replaces_an_absence(world, asha, api_of):
    away(world, asha)
    api, asked = api_of(world.ti), {"course": add_course(world, starts=2).pk, "employee_id": asha.employee_id}
    assert api.post("/api/v1/bookings/", asked).json()["error"]["code"] == "over_leave"
    assert api.post("/api/v1/bookings/", asked | {"over_leave": True}).status_code == 201


def test_the_applicant_hears_once_that_an_application_is_overtaken(world, asha):
    ask_leave(asha)
    move = order(world, asha, 2, world.next_station)
    sweep(), sweep()
    assert standing(asha) == ["overtaken"]
    assert "posted at another station" in str(asha.notices.get(code="application.overtaken"))
    orders.cancel(actor=world.admin, moves=[move])
    assert standing(asha) == []
