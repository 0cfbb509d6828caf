"""The lines and tables of a Word file, as Word draws them: with automatic numbers, and what is bold."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring, iterparse
from django.utils.translation import gettext as _

from core.documents.lines import RAISED, Line, struck_through
from core.documents.word_lists import Lists, value_of
from core.errors import Refusal
from core.sheets import limits

_BODY = "word/document.xml"
MOST_UNPACKED = 60 * 2**20
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSEEN = {"del", "moveFrom", "pPr", "Fallback"}
# Stands where a picture or a formula does, so that its question is not loaded without it.
OBJECT = "\ufffc"
_OBJECTS = {"drawing", "pict", "object", "oMath", "sym"}
_OLD_FONTS = re.compile("kruti|devlys|chanakya|shusha", re.I)


@dataclass
class WordTable:
    # Each row is its cells, and each cell its lines.
    rows: list[list[list[Line]]] = field(default_factory=list)


def is_word(data: bytes) -> bool:
    return data.startswith(b"PK") and _BODY.encode() in data


def read_word(data: bytes, name: str) -> list[Line | WordTable]:
    """A line's number counts the paragraphs."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [
                each
                for each in archive.infolist()
                if re.fullmatch(r"word/(document|styles|numbering)\.xml", each.filename)
            ]
            if sum(each.file_size for each in parts) > MOST_UNPACKED:
                message = _("%(file)s holds more than %(limit)s MB of text and formatting. Split it.")
                raise Refusal("too_big_unpacked", message % {"file": name, "limit": MOST_UNPACKED // 2**20})
            return list(_Document(archive).read())
    except Refusal:
        raise
    except Exception:  # zipfile and the parser have many ways to fail on a damaged file.
        raise limits.unreadable(name) from None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _is_on(properties: Element | None, *names: str) -> bool | None:
    """None where these properties do not say."""
    found = (
        each
        for name in names
        if properties is not None and (each := properties.find(f"{{*}}{name}")) is not None
    )
    values = [value_of(each) not in ("0", "false", "off", "none") for each in found]
    return any(values) if values else None


class _Document:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        styles, numbering = (
            fromstring(archive.read(part)) if part in archive.namelist() else Element("none")
            for part in ("word/styles.xml", "word/numbering.xml")
        )
        self.archive, self.lists, self.number = archive, Lists(numbering, styles), 0
        self.bold_styles = {
            value_of(each, "styleId")
            for each in styles.iterfind("{*}style")
            if _is_on(each.find("{*}rPr"), "b")
        }

    def read(self) -> Iterator[Line | WordTable]:
        depth = 0
        for event, element in iterparse(self.archive.open(_BODY), ("start", "end")):
            depth += 1 if event == "start" else -1
            # The children of the body, one at a time.
            if event == "end" and depth == 2:
                yield from self._within([element])
                element.clear()

    def _within(self, elements: Element | list[Element]) -> Iterator[Line | WordTable]:
        for element in elements:
            if _name(element) == "p":
                yield from self._paragraph(element)
            elif _name(element) == "tbl":
                rows = element.iterfind("{*}tr")
                yield WordTable([[self._cell(cell) for cell in row.iterfind("{*}tc")] for row in rows])
            elif _name(element) not in _UNSEEN:
                yield from self._within(element)

    def _cell(self, cell: Element) -> list[Line]:
        lines = (
            line
            for each in self._within(cell)
            for line in ([each] if isinstance(each, Line) else flattened(each))
        )
        return [line for line in lines if line.text]

    def _paragraph(self, paragraph: Element) -> Iterator[Line]:
        self.number += 1
        properties = paragraph.find("{*}pPr")
        style = value_of(paragraph.find("{*}pPr/{*}pStyle"))
        text = self.lists.number_for(properties, style)
        bold = " " * len(text)
        for piece, is_bold in self._pieces(paragraph, style in self.bold_styles):
            text, bold = text + piece, bold + ("*" if is_bold else " ") * len(piece)
        for found in re.finditer("^.*$", text.replace("\xa0", " "), re.M):
            yield _gaps_as_tabs(Line(self.number, found[0], bold[found.start() : found.end()]).part(0))

    def _pieces(self, element: Element, in_bold: bool) -> Iterator[tuple[str, bool]]:
        for child in element:
            if _name(child) == "r":
                yield self._run(child, in_bold)
            elif _name(child) in _OBJECTS:
                yield OBJECT, False
            elif _name(child) not in _UNSEEN:
                yield from self._pieces(child, in_bold)

    def _run(self, run: Element, in_bold: bool) -> tuple[str, bool]:
        text = "".join(
            (each.text or "")
            if _name(each) == "t"
            else OBJECT
            if _name(each) in _OBJECTS
            else _SIGNS.get(_name(each), "")
            for each in run
        )
        if (properties := run.find("{*}rPr")) is None:
            return text, in_bold
        if _is_on(properties, "vanish"):
            return "", False
        if _OLD_FONTS.search(value_of(properties.find("{*}rFonts"), "ascii")) and re.search("[A-Za-z]", text):
            message = _("The Hindi is typed in an old font such as Kruti Dev. Convert it to Unicode first.")
            raise Refusal("old_hindi_font", message)
        if value_of(properties.find("{*}vertAlign")) == "superscript":
            text = text.translate(RAISED)
        text = struck_through(text) if _is_on(properties, "strike", "dstrike") else text
        # Hindi has a bold of its own.
        own = _is_on(properties, "b", "highlight", *(() if text.isascii() else ("bCs",)))
        by_style = in_bold or value_of(properties.find("{*}rStyle")) in self.bold_styles
        return text, by_style if own is None else own


def _gaps_as_tabs(line: Line) -> Line:
    text, bold, start = "", "", 0
    for gap in re.finditer(r"\s{2,}", line.text):
        text, bold = f"{text}{line.text[start : gap.start()]}\t", f"{bold}{line.bold[start : gap.start()]} "
        start = gap.end()
    return Line(line.number, text + line.text[start:], bold + line.bold[start:])


def flattened(table: WordTable) -> Iterator[Line]:
    """A row is one line with gaps, unless a cell of it has several."""
    for row in table.rows:
        lines = [line for cell in row for line in cell]
        if all(len(cell) <= 1 for cell in row):
            yield from _side_by_side(lines)
        elif len(row[0]) == 1 and re.fullmatch(r"\W*(?:Q\W*)?\d+\W*", lines[0].text):
            yield from [*_side_by_side(lines[:2]), *map(_as_answer, lines[2:])]
        else:
            yield from lines


def _side_by_side(lines: list[Line]) -> list[Line]:
    text, bold = (
        "\t".join(each.text for each in lines),
        " ".join(each.bold.ljust(len(each.text)) for each in lines),
    )
    return [Line(lines[0].number, text, bold)] if lines else []


def _as_answer(line: Line) -> Line:
    """A letter by itself, in a column beside the question."""
    return Line(line.number, f"Answer: {line.text}") if re.fullmatch("[A-Da-dकखगघ]", line.text) else line
