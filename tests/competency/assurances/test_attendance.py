from datetime import date, timedelta
from random import Random

from competency.assurances import attendance


def test_the_last_day_worked_is_right_in_whatever_order_days_are_asked(monkeypatch):
    chance = Random(22)
    days = [date(2027, 1, 1) + timedelta(days=number) for number in range(200)]
    worked = set(chance.sample(days, 15))

    def reader(_people, first, last):
        return [(1, 7, day) for day in worked if first <= day <= last]

    monkeypatch.setattr(attendance, "_readers", [reader])
    for _round in range(20):
        asked = attendance.Attendance([1], 15)
        for day in chance.sample(days, 10):
            right = max((each for each in worked if 0 < (day - each).days <= 15), default=None)
            assert asked.last_before(1, 7, day, ahead=chance.random() < 0.5) == right
