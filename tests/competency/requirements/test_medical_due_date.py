from datetime import date, timedelta
from random import Random

import pytest

from competency.medicals.rules import Periods, next_due
from tests.competency.requirements import model

USUAL = Periods(first_age=45, first_years=4, second_age=55, second_years=2, last_years=1)


@pytest.mark.parametrize(
    ("born", "examined", "due"),
    [
        ("1990-06-15", "2027-03-10", "2031-03-09"),
        # The 45th birthday is 15.06.2030.
        ("1985-06-15", "2026-06-14", "2030-06-13"),
        ("1985-06-15", "2026-06-16", "2030-06-14"),
        ("1985-06-15", "2028-06-15", "2030-06-14"),
        ("1985-06-15", "2028-06-16", "2030-06-15"),
        ("1985-06-15", "2030-06-14", "2032-06-13"),
        ("1985-06-15", "2030-06-15", "2032-06-14"),
        # The 55th is 15.06.2030.
        ("1975-06-15", "2028-06-14", "2030-06-13"),
        ("1975-06-15", "2028-06-16", "2030-06-14"),
        ("1975-06-15", "2029-06-16", "2030-06-15"),
        ("1975-06-15", "2030-06-14", "2031-06-13"),
        ("1975-06-15", "2030-06-15", "2031-06-14"),
        # Where there is no 29 February, 1 March stands for it.
        ("1995-01-01", "2028-02-29", "2032-02-28"),
        ("1980-01-01", "2028-02-29", "2030-02-28"),
        ("1970-01-01", "2028-02-29", "2029-02-28"),
        ("1970-01-01", "2027-03-01", "2028-02-29"),
        ("1984-02-29", "2026-01-10", "2029-02-28"),
        ("1976-02-29", "2029-10-01", "2031-02-28"),
    ],
)
def test_worked_by_hand(born, examined, due):
    days = date.fromisoformat(examined), date.fromisoformat(born)
    assert next_due(*days, USUAL) == model.next_due(*days) == date.fromisoformat(due)


def test_it_agrees_with_the_model_around_every_birthday():
    random = Random(0)
    for _ in range(2000):
        born = random.choice([date(1976, 2, 29), date(1965, 1, 1) + timedelta(days=random.randrange(12000))])
        days = random.choice([-1, 0, 1, random.randrange(365)])
        examined = model.years_on(born, random.randrange(38, 59)) + timedelta(days=days)
        assert next_due(examined, born, USUAL) == model.next_due(examined, born)
