"""Reading sheets with a row for each question and a column for each option."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.imports.asking import Asker, key_of
from core.sheets import Grid, Problem, Row, RowError, Table, UnmatchedColumns
from core.sheets.cells import quoted, written
from core.sheets.headers import Header, Matcher
from core.sheets.rows import Layout
from core.sheets.tables import best_sheet, table_under
from quizzes.bank.formats.columns import COLUMNS, slot_of
from quizzes.bank.formats.reading import Reading, on_sheet
from quizzes.bank.formats.sheet_rows import Habits, QuestionRow

_NO_QUESTION = re.compile(r"[\d()]*|(?:grand |sub-?)?totals?:?|कुल|योग", re.I)
_HINDI_ONLY = [replace(column, required=column.key in ("question_hi", "answer")) for column in COLUMNS]


def read_sheets(grids: Sequence[Grid], name: str, matching: Mapping[str, str]) -> Reading:
    """Every sheet that shows. With several, each one's name is the topic of its questions."""
    best_sheet(grids, Matcher(COLUMNS, matching), name)
    filled, tables, unmatched = [grid for grid in grids if grid.rows], [], []
    shown = [grid for grid in filled if not grid.hidden] or filled
    for grid in shown:
        try:
            tables.append((grid, table_in(grid, matching)))
        except UnmatchedColumns as error:
            unmatched.append((grid, error))
    if not tables:
        raise min(
            (refusal for _grid, refusal in unmatched),
            key=lambda each: (len(each.missing), -len(each.headings)),
        )
    several = len(tables) + sum(_may_hold_questions(grid) for grid, _refusal in unmatched) > 1
    reading = Reading(table=replace(tables[0][1], alike=not several))
    sheets = [Sheet(table, grid.title) for grid, table in tables]
    any_zero = any(sheet.zero_in for sheet in sheets)
    for sheet in sheets:
        reading.take_in(sheet.read(others_have_zero=any_zero), sheet.title if several else "")
    for grid, refusal in unmatched:
        if _may_hold_questions(grid):
            reading.errors.append(on_sheet(grid.title, Problem(refusal.row, None, str(refusal))))
    read = {grid.title for grid, _table in tables} | {each.sheet for each in reading.errors}
    for grid in filled:
        if grid.title not in read:
            message = (
                _("Passed over the hidden sheet “%(sheet)s”.")
                if grid.hidden
                else _("Passed over the sheet “%(sheet)s”.")
            )
            reading.notices.append(Problem(None, None, message % {"sheet": grid.title}))
    return reading


def _may_hold_questions(grid: Grid) -> bool:
    """Unlike a cover page or a list of topics."""
    return any(
        sum(map(bool, cells)) > 2 and any("?" in written(cell) for cell in cells)
        for _number, cells in grid.rows[:50]
    )


def table_in(grid: Grid, matching: Mapping[str, str]) -> Table:
    def under(matcher: Matcher) -> Table:
        header: Header = matcher.find(grid)
        return table_under(
            header, matcher, claim=lambda cell: bool(slot_of(cell)), is_record=_is_question, verbatim=True
        )

    try:
        return under(Matcher(COLUMNS, matching))
    except UnmatchedColumns:
        with suppress(UnmatchedColumns):
            return under(Matcher(_HINDI_ONLY, matching))
        raise


def _is_question(row: Row) -> bool:
    """A question may well begin with "Total" or "Principal", as the lines under a table do."""
    cells = dict(enumerate(row.cells))
    text = {key: written(cells.get(position)) for key, position in row.layout.positions.items()}
    question = text.get("question", "") + text.get("question_hi", "")
    return bool(text["answer"]) and not _NO_QUESTION.fullmatch(question)


class Sheet:
    def __init__(self, table: Table, title: str) -> None:
        self.table, self.title = table, title
        layout = _with_lettered_columns(table) if table.rows else Layout({}, {})
        unread = [position for position, _cell in table.others if position not in layout.positions.values()]
        self.rows = [QuestionRow(replace(row, layout=layout), unread) for row in table.rows]
        # Among the answers that are numbers: a row that has 0, and whether any is the count of its options.
        self.zero_in: int | None = None
        self.has_numbers = self.has_count = False
        for row in self.rows:
            with suppress(RowError):
                numbers, count = row.numbers_given()
                self.zero_in = self.zero_in or (row.number if 0 in numbers else None)
                self.has_numbers |= bool(numbers)
                self.has_count |= count in numbers

    def read(self, *, others_have_zero: bool = False) -> Reading:
        reading = Reading(notices=list(self.table.notices), errors=list(self.table.errors), table=self.table)
        habits = Habits(self._first_number(reading, others_have_zero))
        for row in self.rows:
            with suppress(RowError):
                if len(ways := row.meanings(habits)) == 1:
                    habits.ways.update(ways)
        for row in self.rows:
            with reading.question(row.number, row.name):
                reading.add(row.entry(habits))
        return reading

    def _first_number(self, reading: Reading, others_have_zero: bool) -> int | None:
        """Whether its answers call the first option 0 or 1. None until that is said."""
        if not self.has_numbers or (self.has_count and not self.zero_in):
            return 1
        heading = self.table.headings["answer"]
        if self.zero_in:
            likely = "" if self.has_count else "0"
        else:
            # People count from 1. Programs count an "index" from 0.
            likely = "" if others_have_zero or "index" in heading.lower() else "1"
        prompt = _("In “%(sheet)s”, which number is the first option?") % {"sheet": self.title}
        choices = [("1", _("1 is the first option")), ("0", _("0 is the first option"))]
        asker = Asker(self.table.matching, reading.asks)
        answer = asker.ask(key_of("first", self.title), prompt, choices, likely=likely, lasting=False)
        if answer == likely == "0":
            message = _("The answers count the options from 0, as this row shows. So 1 is the second option.")
            reading.notices.append(Problem(self.zero_in, heading, message))
        return int(answer) if answer else None


def _with_lettered_columns(table: Table) -> Layout:
    positions, headings = dict(table.rows[0].layout.positions), dict(table.rows[0].layout.headings)
    for position, cell in table.others:
        if re.fullmatch(r"(?:option|choice|answer)\W?_?0", written(cell), re.I):
            message = _("The options are numbered from “%(heading)s”. Head them A, B, C instead.")
            raise Refusal("options_from_zero", message % {"heading": quoted(cell)})
        if slot := slot_of(cell):
            # A second set of options under the same letters is the Hindi.
            if slot.key in positions and slot.part == "text":
                slot = slot._replace(part="text_hi")
            if slot.key in positions:
                message = _("There is more than one column for “%(heading)s”. Rename or remove one.")
                raise Refusal("column_twice", message % {"heading": quoted(cell)})
            positions[slot.key], headings[slot.key] = position, written(cell)
    return Layout(positions, headings)
