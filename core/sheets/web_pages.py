"""The tables of a web page, which is what many office systems hand out under the name .xls."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from core.sheets import limits
from core.sheets.appearance import STRUCK
from core.sheets.workbooks import Spans

_START = re.compile(
    r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|html|head|body|table|meta|style|div)", re.I
)
_WIDEST = 1000


def is_web_page(text: str) -> bool:
    return bool(_START.match(text))


def read_web_page(text: str, name: str) -> tuple[list[tuple[int, list[str]]], Spans]:
    """All its tables, one below the other, as a spreadsheet shows them."""
    page = _Page(name, limits.most_cells(len(text)))
    try:
        page.feed(text)
        page.close()
    except (AssertionError, ValueError):  # How the parser refuses a broken declaration or entity.
        raise limits.unreadable(name) from None
    # A page that was cut short would lose its last people without a word.
    if page.open_tables or not page.rows:
        raise limits.unreadable(name)
    return page.rows, page.spans


@dataclass
class _Cell:
    height: int
    width: int
    struck: bool = False
    parts: list[str] = field(default_factory=list)


class _Page(HTMLParser):
    def __init__(self, name: str, max_cells: int) -> None:
        super().__init__()
        self.name, self.max_cells = name, max_cells
        self.rows: list[tuple[int, list[str]]] = []
        self.spans: Spans = {}
        self.open_tables = 0
        self._number = self._covered = 0
        self._cells: list[_Cell] = []
        self._in_cell = self._in_code = False
        # By column, the cells merged downwards: the last row that each reaches, and its text.
        self._hanging: dict[int, tuple[int, str]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("table", "tr"):
            self._end_row()
            self.open_tables += tag == "table"
        elif tag in ("td", "th", "caption"):
            spans = dict(attrs)
            self._cells.append(_Cell(_span(spans.get("rowspan")), _span(spans.get("colspan"))))
            self._in_cell = True
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        if self._in_cell and (
            tag in ("s", "strike", "del") or "line-through" in (dict(attrs).get("style") or "")
        ):
            self._cells[-1].struck = True
        self._in_code = tag in ("script", "style")

    def handle_endtag(self, tag: str) -> None:
        self._in_code = False
        if tag in ("td", "th"):
            self._in_cell = False
        elif tag in ("table", "tr", "caption"):
            self._end_row()
        if tag == "table":
            self.open_tables = max(0, self.open_tables - 1)
            self._hanging.clear()

    def handle_data(self, data: str) -> None:
        if self._in_cell and not self._in_code:
            self._cells[-1].parts.append(data)

    def _end_row(self) -> None:
        cells, self._cells, self._in_cell = self._cells, [], False
        if not cells:
            return
        self._number += 1
        self._hanging = {column: each for column, each in self._hanging.items() if each[0] >= self._number}
        texts = {column: text for column, (_last, text) in self._hanging.items()}
        column = 0
        for cell in cells:
            while column in texts:
                column += 1
            if cell.width > 1:
                self.spans.setdefault(self._number, []).append((column, cell.width))
            shown = "".join(cell.parts).strip()
            for text in [STRUCK + shown if shown and cell.struck else shown, *[""] * (cell.width - 1)]:
                texts[column] = text
                self._hanging[column] = (self._number + cell.height - 1, text)
                column += 1
            if column > _WIDEST * 2:
                raise limits.too_many_cells(self.name, _WIDEST * 2)
        width = max(texts) + 1
        self._covered += width
        limits.check_shape(self.name, rows=len(self.rows) + 1, cells=self._covered, max_cells=self.max_cells)
        if any(part.strip() for cell in cells for part in cell.parts):
            self.rows.append((self._number, [texts.get(column, "") for column in range(width)]))


def _span(text: str | None) -> int:
    return min(int(text), _WIDEST) if text and re.fullmatch(r"[1-9]\d{0,5}", text) else 1
