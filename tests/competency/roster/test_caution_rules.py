from datetime import date, time, timedelta

import pytest

from competency.retired import medical_overdue
from competency.roster.cautions.queries import Booked
from competency.roster.cautions.rules import Limits, Strain, Workload
from competency.roster.relief.rules import obstacle_to
from competency.roster.rules import period

SUNDAY = date(2027, 3, 7)


def hours(number, minutes=0):
    return timedelta(hours=number, minutes=minutes)


def spell(days, starts="00:00", ends="00:00", kind="operating"):
    day = SUNDAY + timedelta(days=days)
    return Booked(1, kind, day, *period(day, time.fromisoformat(starts), time.fromisoformat(ends)))


def strains(*duties):
    load = Workload(duties, Limits(hours(10), hours(54), hours(30)))
    return [load.strain_of(duty) for duty in duties]


def test_ten_hours_of_rest_are_enough_and_a_minute_less_marks_both_duties():
    evening = spell(0, "14:00", "22:00")
    assert strains(evening, spell(1, "08:00", "16:00")) == [Strain(), Strain()]
    assert strains(evening, spell(1, "07:59", "16:00")) == [
        Strain(rest_after=hours(9, 59)),
        Strain(rest_before=hours(9, 59)),
    ]


@pytest.mark.parametrize(
    ("first", "second", "rest"),
    [
        (spell(0, "06:00", "10:00"), spell(0, "16:00", "20:00"), None),
        (spell(0, "06:00", "12:00"), spell(0, "16:00", "22:00"), None),
        (spell(0, "06:00", "12:00"), spell(0, "16:00", "22:01"), hours(4)),
        (spell(0, "20:00", "00:00"), spell(1, "04:00", "08:00"), None),
        (spell(0, "20:00", "00:00"), spell(1, "04:00", "08:01"), hours(4)),
        (spell(0, "06:00", "14:00"), spell(0, "22:00", "06:00"), hours(8)),
        (spell(0, "06:00", "14:00"), spell(0, "14:00", "22:00"), hours(0)),
    ],
)
def test_the_parts_of_a_split_duty_are_no_short_rest_but_two_shifts_are(first, second, rest):
    assert strains(first, second)[1].rest_before == rest


def test_108_hours_in_14_days_are_allowed_and_the_15th_day_does_not_count():
    twelve = [spell(day, "08:00", "17:00") for day in range(12)]
    assert {each.weekly_work for each in strains(*twelve, spell(14, "08:00", "09:00"))} == {None}
    assert {each.weekly_work for each in strains(*twelve, spell(13, "08:00", "08:02"))} == {hours(54, 1)}


@pytest.mark.parametrize(("ends", "rest"), [("18:00", None), ("18:01", hours(29, 59))])
def test_a_week_from_sunday_needs_30_hours_of_rest(ends, rest):
    week = [*(spell(day, "10:00", "18:00") for day in range(5)), spell(5, "10:00", ends)]
    *this_week, next_sunday = strains(*week, spell(7, "10:00", "18:00"))
    assert {each.weekly_rest for each in this_week} == {rest}
    assert next_sunday.weekly_rest is None


@pytest.mark.parametrize(("kind", "rest"), [("leave", None), ("rest", None), ("training", hours(16))])
def test_a_day_of_training_is_not_the_weekly_rest(kind, rest):
    week = [spell(day, "06:00", "14:00") for day in (0, 1, 2, 4, 5, 6)]
    assert strains(*week, spell(3, kind=kind))[0].weekly_rest == rest


def test_a_medical_lasts_to_the_end_of_its_day():
    assert not medical_overdue(SUNDAY, spell(0, "16:00", "00:00"))
    assert medical_overdue(SUNDAY, spell(0, "16:00", "00:01"))
    assert not medical_overdue(None, spell(0))


@pytest.mark.parametrize(
    ("other", "obstacle"),
    [
        (spell(0, "12:00", "20:00"), None),
        (spell(0, "12:00", "20:01"), "not_rested"),
        (spell(2, "00:00", "08:00"), None),
        (spell(1, "23:59", "08:00"), "not_rested"),
        (spell(1, "14:00", "15:00"), "not_rested"),
        (spell(1, "13:00", "15:00", "office"), "on_duty"),
        (spell(1, kind="leave"), "on_leave"),
        (spell(1, kind="training"), "in_training"),
        (spell(1, kind="rest"), None),
    ],
)
def test_a_relief_is_free_and_rested_on_both_sides(other, obstacle):
    assert obstacle_to(spell(1, "06:00", "14:00"), [other], hours(10)) == obstacle
