"""Finding the register in a file."""

import re

from django.utils.translation import gettext as _

from competency.certificates.importing.columns import COLUMNS
from core.imports.importer import Source
from core.sheets import Cell, CellError, Table, UnmatchedColumns, as_date
from core.sheets.cells import written
from core.sheets.headers import not_found

_ROWS_SAMPLED = 200
_OF_COMPETENCY = re.compile(r"cert|compet|refresh|\b[cr]c\b|सक्षम|प्रमाण|पुनश्च|रिफ्रेश", re.I)
_OF_SOMETHING_ELSE = re.compile(
    r"medic|\bp\.? ?m\.? ?e\b|vision|eye|first.?aid|fire|swr|assurance|psycho|counsel|camp|increment"
    r"|चिकित्स|मेडिकल|पीएमई|दृष्टि|प्राथमिक",
    re.I,
)
# What stands between the day of a medical and its due date.
_A_FINDING = re.compile(r"result|fit\b|class|categ|glass|spec|birth|\bd\W*o\W*b|परिणाम|वर्ग|चश्म|जन्म", re.I)
_OF_AN_END = re.compile(r"due|valid|up ?to|till|until|expir|next|वैध|देय|नियत|तक|अगल", re.I)


def read_register(source: Source) -> Table:
    """A list of staff needs no certificate columns, but half of them is a heading that was not recognised."""
    table = source.table(COLUMNS)
    if not table.headings.keys() & {"number", "issued_on", "last_day"}:
        return table
    _check_whose_last_day(table)
    needed = {"number", "issued_on"}
    # Passing over the last day would give everyone the full three years.
    unread = (
        row.cells[position]
        for position, heading in table.others
        if (text := written(heading)) not in table.matching
        if _OF_COMPETENCY.search(text) or not (_OF_SOMETHING_ELSE.search(text) or _A_FINDING.search(text))
        for row in table.rows[:_ROWS_SAMPLED]
    )
    if any(map(_is_date, unread)):
        needed.add("last_day")
    if missing := [column for column in COLUMNS if column.key in needed - table.headings.keys()]:
        raise not_found(missing, table.header_cells, table.header_row)
    return table


def _check_whose_last_day(table: Table) -> None:
    """A bare "Next Due" belongs to whatever stands before it, and that may be the medical."""
    heading, headings = table.headings.get("last_day", ""), [*filter(None, map(written, table.header_cells))]
    if not heading or heading in table.matching or _OF_COMPETENCY.search(heading):
        return
    earlier = reversed(headings[: headings.index(heading)])
    before = next(
        (text for text in earlier if _OF_SOMETHING_ELSE.search(text) or not _A_FINDING.search(text)), ""
    )
    rivals = [
        text
        for _position, cell in table.others
        if _OF_COMPETENCY.search(text := written(cell)) and _OF_AN_END.search(text)
    ]
    if rivals or (_OF_SOMETHING_ELSE.search(before) and not _OF_AN_END.search(before)):
        message = _(
            "“%(heading)s” may not be the day up to which the certificate is valid, since the file "
            "also has “%(other)s”. Match the columns yourself, or give it a fuller heading."
        ) % {"heading": heading, "other": next(iter(rivals), before)}
        last_day = [column for column in COLUMNS if column.key == "last_day"]
        raise UnmatchedColumns(message, headings=headings, row=table.header_row, missing=last_day)


def _is_date(cell: Cell) -> bool:
    try:
        return as_date(cell) is not None
    except CellError:
        return False
