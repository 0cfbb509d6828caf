from contextlib import suppress

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils import translation

from competency.roster.absences.services import cancel_absence, enter_absence
from competency.roster.duties.services import assign_all, cancel, change
from competency.roster.duties.wanted import Wanted
from competency.roster.importing.writing import Writer
from competency.roster.swaps.services import swap
from core.audit import ledger
from core.dates import DAY
from core.notices.ending import end_untrue
from core.notices.models import Notice
from core.staff.roles import Role
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER


def heard(person):
    """What has been said since the last call, and is still true."""
    end_untrue(Notice.objects.all())
    notices = Notice.objects.filter(recipient=person, code__startswith="duty.").pending().order_by("pk")
    said = [str(notice) for notice in notices]
    Notice.objects.filter(pk__in=[notice.pk for notice in notices]).delete()
    return said


def relief(world, person, *days):
    wanted = [Wanted(person, world.station, in_days(day), "M", as_relief=True) for day in days]
    return [each.duty for each in assign_all(actor=world.ti, wanted=wanted)]


def test_many_services_in_one_act_tell_once(world):
    person = covered(world)
    with ledger.writing():
        for days in (3, 4, 5, 8):
            roster(world, person, days)
    assert heard(person) == ["Your duties have changed: 12.03.2027 – 14.03.2027, 17.03.2027."]


def test_a_change_gives_the_new_hours_and_is_urgent_only_when_near(world):
    person = covered(world)
    near, far = roster(world, person, 1), roster(world, person, 9)
    heard(person)
    for duty in (near, far):
        change(actor=world.keeper, duty=duty, code="E")
    assert [each.urgent for each in person.notices.filter(code__startswith="duty.").order_by("pk")] == [
        True,
        False,
    ]
    assert heard(person)[0] == "Your duties have changed: 10.03.2027 14:00–22:00."


def test_nobody_hears_of_their_own_act_or_of_past_days(world):
    person = covered(world)
    roster(world, person, -2)
    roster(world, world.keeper, 2, "R")
    assert heard(person) == heard(world.keeper) == []


def test_steps_that_undo_each_other_say_nothing(world):
    person = covered(world)
    duty = roster(world, person)
    heard(person)
    with ledger.writing():
        cancel(actor=world.keeper, duty=roster(world, person, 4))
        cancel(actor=world.keeper, duty=duty)
        roster(world, person)
    assert heard(person) == []


def test_what_is_rolled_back_tells_nobody(world):
    person, other = covered(world), covered(world)
    duty = roster(world, person)
    heard(person)
    with ledger.writing():
        roster(world, person, 2)
        transaction.set_rollback(True)
    with ledger.writing():
        with suppress(KeyError), transaction.atomic():
            cancel(actor=world.keeper, duty=duty)
            relief(world, person, 3)
            raise KeyError
        roster(world, other, 5)
    assert heard(person) == []
    assert heard(other) == ["Your duties have changed: 14.03.2027 06:00–14:00."]


def test_a_relief_on_a_rest_day_says_both_in_one_notice(world):
    person = covered(world)
    rest = roster(world, person, 2, "R")
    heard(person)
    with ledger.writing():
        cancel(actor=world.ti, duty=rest)
        relief(world, person, 1, 2)
    with translation.override("hi"):
        assert "विश्राम" in str(person.notices.get(code="duty.relief_given"))
    assert heard(person) == [
        f"You are to work as reliever at {world.station.code}: 10.03.2027 – 11.03.2027. Please confirm. "
        "You have duty in place of your rest: 11.03.2027."
    ]


def test_the_home_station_hears_of_a_loan_and_of_its_end(world):
    person, code = covered(world, place=world.next_station), world.station.code
    at_home = world.officer(Role.KEEPER, world.next_station)
    [first] = relief(world, person, 1)
    assert heard(at_home) == [f"{person} is lent to {code} as reliever: 10.03.2027 06:00–14:00."]
    cancel(actor=world.ti, duty=first)
    assert heard(at_home) == [f"{person} is no longer lent to {code}: 10.03.2027 06:00–14:00."]
    assert heard(person) == [f"You are no longer needed as reliever at {code}: 10.03.2027 06:00–14:00."]
    assert heard(world.keeper) == []


def test_a_relief_given_again_ends_the_word_that_it_was_taken(world):
    person = covered(world)
    cancel(actor=world.ti, duty=relief(world, person, 1)[0])
    relief(world, person, 1)
    assert not [said for said in heard(person) if "no longer" in said]


def test_a_swap_names_the_other_person(world):
    one, other = covered(world), covered(world)
    duties = roster(world, one, 3, "M"), roster(world, other, 3, "R")
    heard(one), heard(other)
    swap(actor=world.keeper, duty=duties[0], other=duties[1])
    assert heard(one) == [f"Your duty is swapped with that of {other.name}: 12.03.2027."]
    assert heard(other) == [
        f"Your duty is swapped with that of {one.name}: 12.03.2027 06:00–14:00. "
        "You have duty in place of your rest: 12.03.2027."
    ]


def test_leave_is_told_and_so_is_its_end(world):
    person = covered(world)
    roster(world, person, 3)
    heard(person)
    terms = {"actor": world.ti, "person": person, "kind": "sick"}
    absence = enter_absence(first_day=in_days(3), last_day=in_days(5), **terms)
    assert heard(person) == ["Leave is entered on your roster: 12.03.2027 – 14.03.2027."]
    cancel_absence(actor=world.ti, absence=absence)
    assert heard(person) == [
        "Your leave is taken off the roster: 12.03.2027 – 14.03.2027. "
        "Your duties have changed: 12.03.2027 06:00–14:00."
    ]


def test_a_course_is_not_told_twice(world):
    person = covered(world, days=60)
    roster(world, person, 11)
    heard(person)
    nominate(world, add_course(world, starts=10), person)
    assert person.duties.filter(kind="training").exists()
    assert heard(person) == []


def test_a_notice_ends_with_its_days(world, time_machine):
    person = covered(world)
    roster(world, person)
    time_machine.shift(2 * DAY)
    assert heard(person) == []


@pytest.mark.parametrize("as_relief", [False, True])
def test_a_load_tells_each_person_once_in_fixed_statements(world, as_relief):
    def load(count):
        people = [covered(world) for _ in range(count)]
        wanted = [
            Wanted(each, world.station, in_days(day), "M", as_relief=as_relief)
            for each in people
            for day in (1, 2)
        ]
        writer = Writer(assign_all(actor=SERVER, wanted=wanted, dry_run=True))
        with (
            CaptureQueriesContext(connection) as made,
            ledger.writing_after(lambda: writer.prepare(SERVER, None), check=lambda: None),
        ):
            writer.finish(SERVER, None)
        count = len(made)
        assert [len(heard(each)) for each in people] == [1] * len(people)
        return count

    assert load(1) == load(4)


def test_a_rest_day_lost_gives_the_hours_to_be_worked(world):
    person = covered(world)
    rest = roster(world, person, 5, "R")
    heard(person)
    change(actor=world.keeper, duty=rest, code="N")
    assert heard(person) == ["You have duty in place of your rest: 14.03.2027 22:00–06:00."]
