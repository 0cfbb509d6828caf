"""CSV and its relatives. Rows are numbered as a spreadsheet shows them."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import count, islice

from django.utils.translation import gettext as _

from core.errors import Refusal
from core.sheets import limits
from core.sheets.formulas import unguard

_DELIMITERS = ",\t;|"
_DECLARED = re.compile(r'"?sep=([^\w\r\n" ])"?[,;\t ]*(?:\r\n|\r|\n)', re.I)
_NOT_A_TABLE = re.compile(r"\s*(?:%PDF|\{\\rtf|<\?xml|<!doctype|MIME-Version)", re.I)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_SAMPLE = 50_000
_LINE = re.compile(r"[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n")


def read_delimited(
    text: str, name: str, is_heading: Callable[[str], bool] | None
) -> Iterator[tuple[int, list[str]]]:
    text = text.rstrip("\0\x1a")
    sample = text[:_SAMPLE]
    if _NOT_A_TABLE.match(sample) or len(_CONTROL.findall(sample)) > len(sample) / 50:
        raise limits.unreadable(name)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _fit(sample, each, is_heading))
    rows = width = 0
    # Equal cells then share one string.
    unguarded = cache(unguard)
    for number, cells in _records(text, delimiter, name):
        if any(map(str.strip, cells)):
            rows, width = rows + 1, max(width, len(cells))
            limits.check_shape(name, rows=rows, cells=rows * width)
            yield number, list(map(unguarded, cells))


def _fit(sample: str, delimiter: str, is_heading: Callable[[str], bool] | None) -> tuple[int, int, int]:
    """The right delimiter reveals the most headings, or failing that splits the most rows."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter), 100))
    split = [row for row in rows if len(row) > 1]
    headings = max((sum(map(is_heading, set(row))) for row in split), default=0) if is_heading else 0
    return headings, len(split), sum(map(len, split))


def _records(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    taken: list[str] = []

    def lines() -> Iterator[str]:
        # StringIO would copy the file, at four bytes a letter.
        for line in _LINE.finditer(text):
            taken.append(line[0])
            yield taken[-1]

    # Strict, because a stray quotation mark would otherwise swallow the people on the next lines.
    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    for number in count(1):
        taken.clear()
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            if len(taken) > 1 or taken[0].count('"') % 2:
                raise _open_quote(name, number) from None
            cells = _leniently(taken[0], delimiter, name)
        yield number, cells


def _leniently(line: str, delimiter: str, name: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        raise limits.unreadable(name) from None


def _open_quote(name: str, number: int) -> Refusal:
    message = _(
        "Row %(row)s of %(file)s opens a quotation mark and does not close it properly. "
        "Close it or remove it."
    )
    return Refusal("open_quote", message % {"row": number, "file": name})
