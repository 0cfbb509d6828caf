from datetime import date, datetime

import pytest

from competency.assurances.rules import Amended, Assured, unsigned_amendment
from core.dates import INDIA


def noon(day):
    return datetime(2027, 3, day, 12, tzinfo=INDIA)


@pytest.mark.parametrize(
    ("signed_at", "in_force", "entered", "due"),
    [
        pytest.param(None, 10, 11, False, id="paper of the same day"),
        pytest.param(None, 11, 9, True, id="in force the day after"),
        pytest.param(None, 13, 9, False, id="not yet in force"),
        pytest.param(noon(10), 10, 9, False, id="on record when signed here"),
        pytest.param(noon(10), 8, 11, True, id="entered after it was signed here"),
    ],
)
def test_which_amendments_an_assurance_of_the_tenth_has_missed(signed_at, in_force, entered, due):
    assurance = Assured(1, date(2027, 3, 10), signed_at)
    amendment = Amended(1, date(2027, 3, in_force), noon(entered))
    assert bool(unsigned_amendment(assurance, [amendment], date(2027, 3, 12))) == due
