"""Reading a sheet with a row for each question and a column for each option."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import Row, RowError, Table, UnmatchedColumns, read_table
from core.sheets.cells import quoted, written
from core.sheets.rows import Layout
from quizzes.bank.formats.columns import COLUMNS, slot_of
from quizzes.bank.formats.reading import Reading
from quizzes.bank.formats.sheet_rows import QuestionRow

_HINDI_ONLY = [replace(column, required=column.key in ("question_hi", "answer")) for column in COLUMNS]


def find_table(data: bytes, name: str, matching: Mapping[str, str]) -> Table:
    read = partial(
        read_table,
        data,
        name,
        matching=matching,
        claim=lambda cell: bool(slot_of(cell)),
        is_record=_is_question,
        verbatim=True,
    )
    try:
        return read(COLUMNS)
    except UnmatchedColumns:
        with suppress(UnmatchedColumns):
            return read(_HINDI_ONLY)
        raise


def _is_question(row: Row) -> bool:
    """A question may well begin with "Total" or "Principal", as the lines under a table do."""
    cells = dict(enumerate(row.cells))
    text = {key: written(cells.get(position)) for key, position in row.layout.positions.items()}
    question = text.get("question", "") + text.get("question_hi", "")
    return bool(text["answer"]) and bool(re.search(r"[^\d()]", question))


def read_sheet(table: Table) -> Reading:
    reading = Reading(notices=list(table.notices), errors=list(table.errors), table=table)
    if not table.rows:
        return reading
    layout = _with_lettered_columns(table)
    rows = [QuestionRow(replace(row, layout=layout), reading) for row in table.rows]
    habits = set()
    for row in rows:
        with suppress(RowError):
            if len(ways := row.meanings()) == 1:
                habits |= set(ways)
    for row in rows:
        with reading.question(row.number, row.name):
            reading.add(row.entry(habits))
    return reading


def _with_lettered_columns(table: Table) -> Layout:
    positions, headings = dict(table.rows[0].layout.positions), dict(table.rows[0].layout.headings)
    for position, cell in table.others:
        if slot := slot_of(cell):
            # A second set of options under the same letters is the Hindi.
            if slot.key in positions and slot.part == "text":
                slot = slot._replace(part="text_hi")
            if slot.key in positions:
                message = _("There is more than one column for “%(heading)s”. Rename or remove one.")
                raise Refusal("column_twice", message % {"heading": quoted(cell)})
            positions[slot.key], headings[slot.key] = position, written(cell)
    return Layout(positions, headings)
