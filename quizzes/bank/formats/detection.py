"""Reading a file of questions, whose format is found from what it holds and never from its name."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from core.documents.lines import Line, lines_of
from core.documents.pdf import is_pdf, read_pdf
from core.documents.word import WordTable, flattened, is_word, read_word
from core.errors import Refusal
from core.sheets import Grid, UnmatchedColumns, decode, limits, read_grids
from core.sheets.headers import Matcher
from core.sheets.workbooks import is_workbook
from quizzes.bank.formats.columns import COLUMNS
from quizzes.bank.formats.gift import read_gift
from quizzes.bank.formats.moodle_xml import read_moodle_xml
from quizzes.bank.formats.paper.lines import lines_in
from quizzes.bank.formats.paper.options import begins_options
from quizzes.bank.formats.paper.reading import read_paper, signs_of_paper
from quizzes.bank.formats.reading import Reading
from quizzes.bank.formats.sheet import Sheet, read_sheets, table_in

_XML = re.compile(r"\s*<(?:\?xml|quiz\b|!--|!DOCTYPE quiz)")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_GIFT = re.compile(r"\{\s*(?:[=~#}>]|(?:T|F|TRUE|FALSE)\s*[#}])|^\$CATEGORY|^::.+::", re.I | re.M)


def read_questions(data: bytes, name: str, matching: Mapping[str, str] | None = None) -> Reading:
    if len(data) > limits.MAX_BYTES:
        raise limits.too_big(name)
    reading = _read(data, name, matching or {})
    if not (reading.table or reading.entries or reading.errors or reading.skipped):
        raise _no_questions(name)
    return reading


def _read(data: bytes, name: str, matching: Mapping[str, str]) -> Reading:
    if is_pdf(data):
        return read_paper(lines_in(read_pdf(data, name)))
    if is_word(data):
        return _read_word(read_word(data, name), name, matching)
    if data.startswith(_OLD_OFFICE) and "WordDocument".encode("utf-16-le") in data:
        raise Refusal("old_word_file", _("%(file)s is an old Word file. Save it as .docx.") % {"file": name})
    text = "" if is_workbook(data) else decode(data)
    if _XML.match(text):
        return read_moodle_xml(text)
    # Headings are the surest sign, since a cell may hold anything.
    try:
        grids = read_grids(data, name, is_heading=Matcher(COLUMNS, matching).is_heading)
        reading = read_sheets(grids, name, matching)
    except Refusal as refusal:
        if found := _read_text(text):
            return found
        if isinstance(refusal, UnmatchedColumns) and len(refusal.headings) < 2:
            raise _no_questions(name) from None
        raise
    # Unless they head the key at the end of a paper.
    above = lines_of(text)[: reading.table.header_row - 1] if reading.table else []
    return (any(begins_options(line.strip()) for line in above) and _read_text(text)) or reading


def _read_text(text: str) -> Reading | None:
    if "\0" in text.rstrip("\0"):
        return None
    lines = lines_in(text)
    (options, answers), gift = signs_of_paper(lines), len(_GIFT.findall(text))
    if gift > answers:
        return read_gift(text)
    return read_paper(lines) if options or answers else None


def _read_word(parts: list[Line | WordTable], name: str, matching: Mapping[str, str]) -> Reading:
    """A table with a row for each question is read as a sheet. Any other is only a way to lay out a paper."""
    lines, sheets = [], []
    for part in parts:
        if isinstance(part, Line):
            lines.append(part)
        elif (sheet := _as_sheet(part, name, matching)) is not None:
            sheets.append(sheet)
        else:
            lines += flattened(part)
    if len(_GIFT.findall(text := "\n".join(line.text for line in lines))) > signs_of_paper(lines)[1]:
        return read_gift(text)
    reading = read_paper(lines, wrapped=False)
    for sheet in sheets:
        reading.take_in(sheet)
    return reading


def _as_sheet(table: WordTable, name: str, matching: Mapping[str, str]) -> Reading | None:
    texts = [["\n".join(line.text for line in cell) for cell in row] for row in table.rows]
    numbers = [next((line.number for cell in row for line in cell), 0) for row in table.rows]
    rows = [(number, cells) for number, cells in zip(numbers, texts, strict=True) if number]
    # A key has the same headings, and no words under them.
    if not any(len(cell.split()) > 2 for _number, cells in rows[1:] for cell in cells):
        return None
    try:
        return Sheet(table_in(Grid(name, rows), matching), f"{name}, {rows[0][0]}").read()
    except UnmatchedColumns:
        return None


def _no_questions(name: str) -> Refusal:
    message = _("No questions were found in %(file)s. It must be a typed paper, a sheet, GIFT or Moodle XML.")
    return Refusal("no_questions", message % {"file": name})
