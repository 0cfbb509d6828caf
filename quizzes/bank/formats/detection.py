"""Reading a file of questions, whose format is found from what it holds and never from its name."""

import re
from collections.abc import Callable, Mapping

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import UnmatchedColumns, decode, limits
from core.sheets.workbooks import is_workbook
from quizzes.bank.formats.aiken import ANSWER, option_in, read_aiken
from quizzes.bank.formats.gift import read_gift
from quizzes.bank.formats.moodle_xml import read_moodle_xml
from quizzes.bank.formats.reading import Reading
from quizzes.bank.formats.sheet import find_table, read_sheet
from quizzes.bank.formats.wording import lines_of

_XML = re.compile(r"\s*<(?:\?xml|quiz\b|!--|!DOCTYPE quiz)")
_GIFT = re.compile(r"\{\s*(?:[=~#}]|(?:T|F|TRUE|FALSE)\s*[#}])|^\$CATEGORY|^::.+::", re.I | re.M)


def read_questions(data: bytes, name: str, matching: Mapping[str, str] | None = None) -> Reading:
    if len(data) > limits.MAX_BYTES:
        raise limits.too_big(name)
    reading = _read(data, name, matching or {})
    if not (reading.table or reading.entries or reading.errors or reading.skipped):
        raise _no_questions(name)
    return reading


def _read(data: bytes, name: str, matching: Mapping[str, str]) -> Reading:
    text = "" if is_workbook(data) else decode(data)
    if _XML.match(text):
        return read_moodle_xml(text)
    # Headings are the surest sign, since a cell may hold anything.
    try:
        table = find_table(data, name, matching)
    except Refusal as refusal:
        if reader := _text_reader(text):
            return reader(text)
        if isinstance(refusal, UnmatchedColumns) and len(refusal.headings) < 2:
            raise _no_questions(name) from None
        raise
    return read_sheet(table)


def _text_reader(text: str) -> Callable[[str], Reading] | None:
    if "\0" in text.rstrip("\0"):
        return None
    lines = [line.strip() for line in lines_of(text)]
    answers = sum(bool(ANSWER.match(line)) for line in lines)
    first_options = sum(option_in(line)[0] == 0 for line in lines)
    gift = len(_GIFT.findall(text))
    if first_options and (answers >= gift or not gift):
        return read_aiken
    return read_gift if gift else None


def _no_questions(name: str) -> Refusal:
    message = _("No questions were found in %(file)s. It must be GIFT, Aiken, Moodle XML, Excel or CSV.")
    return Refusal("no_questions", message % {"file": name})
