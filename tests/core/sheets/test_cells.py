from datetime import UTC, date, datetime, time, timedelta

import pytest

from core.dates import INDIA, at
from core.sheets import CellError, as_date, as_moment, as_text, as_time

DAY = date(2020, 7, 17)
DATES = (
    "17.07.2020|17/7/20|17-Jul-20|17 July 2020|17th July, 2020|July 17, 2020|17JUL2020|2020-07-17|17072020|"
    "2020-07-17 00:00:00|2020-07-16T20:00:00Z|१७/०७/२०२०|17 जुलाई 2020|44029|44029.5| 17. 07.\xa02020 "
)


@pytest.mark.parametrize("cell", [*DATES.split("|"), 44029, 44029.0, DAY, datetime.combine(DAY, time(9))])
def test_a_date_is_read_in_every_usual_form(cell):
    assert as_date(cell) == DAY


def test_the_day_comes_first_and_a_short_year_is_in_this_century():
    assert as_date("03/04/99") == date(2099, 4, 3)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("04/13/2026", "month first. Write the day first, as 13.04.2026"),
        ("31.02.2024", "no such day"),
        ("17.07.1920", "between the years"),
        ("0001-01-01T00:00+09:00", "between the years"),
        ("July 2020", "not a date"),
        ("090327", "not a date"),
        (2026, "not a date"),
        (True, "not a date"),
    ],
)
def test_a_bad_date_is_refused_with_its_cause(cell, cause):
    with pytest.raises(CellError, match=cause):
        as_date(cell)


@pytest.mark.parametrize(
    ("expected", "cells"),
    [
        (time(6), ["6:00", "0600", "600", 600.0, "06.00", "6 AM", 6, 0.25, "०६:००", time(6), "0600 hrs"]),
        (time(6, 30), [6.3, "6.30", "6:30 a.m.", timedelta(hours=6.5), 6.5 / 24]),
        (time(0), ["24:00", "2400", 24, "12 AM", 0, timedelta(days=1), date(1900, 1, 1)]),
        (time(0, 30), ["00.30", 0.3, 30, "0030"]),
        (time(22), ["10 pm", "22", "22:00:00", 22 / 24]),
    ],
)
def test_a_time_is_read_in_every_usual_form(expected, cells):
    assert [as_time(cell) for cell in cells] == [expected] * len(cells)


@pytest.mark.parametrize(
    "cell", ["24:01", "25:00", "6:60", "13 AM", "6.3", "night", -1, DAY, timedelta(days=2)]
)
def test_a_bad_time_is_refused(cell):
    with pytest.raises(CellError, match="not a time"):
        as_time(cell)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2020-07-17T06:00:01.000123+00:00", datetime(2020, 7, 17, 6, 0, 1, 123, UTC)),
        ("2020-07-17T06:00-04:00", datetime(2020, 7, 17, 10, tzinfo=UTC)),
        ("17.07.2020 6:30 PM", at(DAY, time(18, 30))),
        ("16.07.2020 24:00", at(DAY, time(0))),
        ("17.07.2020", at(DAY, time(0))),
        (44029.25, at(DAY, time(6))),
    ],
)
def test_a_moment_is_indian_unless_it_has_an_offset(cell, expected):
    assert as_moment(cell) == expected
    assert as_moment(cell).tzinfo == INDIA


@pytest.mark.parametrize("cell", [None, "", " - ", "NA", "n/a", "N.A.", "Nil", "—"])
def test_words_for_nothing_are_empty(cell):
    assert (as_text(cell), as_date(cell), as_time(cell), as_moment(cell)) == ("", None, None, None)


def test_text_is_tidied_and_whole_numbers_lose_their_point():
    cells = [" Asha\xa0 Verma\n", 101.0, 120000000001.0, 2.5, 0]
    assert [as_text(cell) for cell in cells] == ["Asha Verma", "101", "120000000001", "2.5", "0"]
