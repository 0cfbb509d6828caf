"""Whatever arrives, the answer is a value or a refusal, never a traceback."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import Refusal
from core.sheets import (
    CellError,
    Column,
    RowError,
    as_date,
    as_moment,
    as_text,
    as_time,
    read_table,
    write_sheet,
)

seeded = settings(max_examples=200)
COLUMNS = [Column("id", "ID", required=True), Column("day", "Day")]
WORKBOOK = write_sheet(["ID", "Day"], [["00101", "09.03.2027"]], ending=".xlsx")
STARTS = [b"", b"ID,Day\n", b"\xff\xfe", b"PK\x03\x04", b"<table><tr><td>ID<td>Day<tr><td>"]
PIECES = [
    *"0129.,;:/-+ \t\n\r\"'TZ?²٣\0",
    "ID",
    "Day",
    "Total",
    "sep=",
    "-do-",
    "04/13/24",
    *("<tr>", "<td>", "<td rowspan=2 colspan=2>", "</table>", "<![", "&#"),
    "Jul",
    "9999",
    "2026-01-01",
    "pm",
    "२४",
]
texts = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)


def read_everything(data):
    with suppress(Refusal):
        for row in read_table(data, "any", COLUMNS).rows:
            for read in (row.raw, row.text, row.date, row.time, row.moment):
                with suppress(RowError):
                    read("day")


@seeded
@given(st.sampled_from(STARTS), st.binary() | texts.map(str.encode))
def test_any_bytes_are_read_or_refused(start, rest):
    read_everything(start + rest)


@settings(seeded, max_examples=15)
@given(st.integers(0, len(WORKBOOK)), st.binary(min_size=1, max_size=4))
def test_a_damaged_workbook_is_read_or_refused(place, damage):
    read_everything(WORKBOOK[:place] + damage + WORKBOOK[place + len(damage) :])


@seeded
@given(
    texts
    | st.text()
    | st.floats()
    | st.integers()
    | st.dates()
    | st.datetimes()
    | st.times()
    | st.timedeltas()
)
def test_any_cell_is_read_or_refused(cell):
    for parse in (as_text, as_date, as_time, as_moment):
        with suppress(CellError):
            parse(cell)
