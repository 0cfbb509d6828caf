"""A report's rows in the reader's language: as cells for a sheet, and as HTML."""

from collections.abc import Iterable
from typing import IO, Any

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from core.batches import batches
from core.dates import show
from core.pages.tags import tag, typed
from dfcc_training.portal.reports.report import Column, Kind, Report
from dfcc_training.portal.reports.rows import BATCH, Row

_ROWS_GO_HERE = mark_safe("<!-- rows -->")


class Wording:
    """Translates each heading and code once, and not once for each of 50,000 rows."""

    def __init__(self, report: Report) -> None:
        self.columns = report.columns
        self.headings = [str(column.heading) for column in self.columns]
        self._words = {each.key: {code: str(word) for code, word in each.codes} for each in self.columns}

    def cells(self, row: Row) -> list[object]:
        return [self._cell(column, row[column.key]) for column in self.columns]

    def _cell(self, column: Column, value: Any) -> object:
        if value is None:
            return None
        if column.codes:
            codes = value if column.kind == Kind.CHOICES else [value]
            return "; ".join(self._words[column.key][code] for code in codes)
        return str(value) if column.kind == Kind.PLACE else value

    def on_screen(self, row: Row, address: str | None) -> SafeString:
        """The first cell names the person, and leads to `address`."""
        name, *rest = (typed(show(cell)) for cell in self.cells(row))
        first = format_html('<a href="{}">{}</a>', address, name) if address else name
        cells = (
            (each.kind.name.lower(), heading, tag(row[each.key], text) if each.kind == Kind.STATUS else text)
            for each, heading, text in zip(self.columns[1:], self.headings[1:], rest, strict=True)
        )
        others = format_html_join("", '<td class="{}" data-label="{}">{}</td>', cells)
        return format_html('<tr><th scope="row">{}</th>{}</tr>', first, others)

    def in_print(self, row: Row) -> str:
        return "<tr>{}</tr>\n".format("".join(f"<td>{typed(show(cell))}</td>" for cell in self.cells(row)))


def write_printout(
    stream: IO[bytes], request: HttpRequest, wording: Wording, rows: Iterable[Row], context: dict[str, Any]
) -> None:
    """The rows go into the page a batch at a time. The foot, which counts them, is made afterwards."""

    def half(number: int, count: int) -> bytes:
        page = render_to_string(
            "reports/print.html", context | {"rows": _ROWS_GO_HERE, "count": count}, request
        )
        return page.split(_ROWS_GO_HERE)[number].encode()

    stream.write(half(0, 0))
    count = 0
    for batch in batches(rows, BATCH):
        stream.write("".join(map(wording.in_print, batch)).encode())
        count += len(batch)
    stream.write(half(1, count))
