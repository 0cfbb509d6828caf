"""What a user sees in a workbook and calamine leaves out: errors, number formats and strokes.

It is part of the program in `unpacking`, and likewise imports nothing of the project's.
"""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple
from xml.etree import ElementTree

# Begins a cell that is struck out. No typed text can, since it combines with the letter before it.
STRUCK = "\u0336"
_LAST_COLUMN = 16_384
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_ODS_KIND = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_ODS_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_XLSX_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*)(?<!/)>")
_XLSX_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")
_XLSX_STRIKE = re.compile(rb'<(?:\w+:)?strike(?: val="(?:1|true)")? ?/>')
_BUILT_IN = {"9": "0%", "10": "0.00%"}
_LITERAL = r'(?:"[^"]*"|\\.|[- :/])'
_NUMBER_FORMAT = re.compile(
    rf"({_LITERAL}*)((?:[#,0]|{_LITERAL}(?={_LITERAL}*0))+|General)(\.[0#]+)?((?:{_LITERAL}|%)*)"
)


class Mark(NamedTuple):
    row: int
    column: int
    height: int = 1
    width: int = 1
    # What the cell shows, where that is known. Otherwise `form` is its number format.
    text: str = ""
    form: str = ""
    struck: bool = False

    def seen(self, value: Any) -> Any:
        if self.text:
            value = self.text
        elif self.form and type(value) in (int, float):
            value = _formatted(value, self.form)
        return f"{STRUCK}{value}".removesuffix(".0") if self.struck and str(value).strip() else value


def marks_in(data: bytes) -> defaultdict[str, list[Mark]]:
    """By the title of their sheet."""
    marks = defaultdict(list)
    for title, mark in _zipped_marks(data) if data.startswith(b"PK") else _xls_marks(data):
        marks[title].append(mark)
    return marks


def _telling(form: str) -> str:
    """The format, if it shows more than the number: a percentage, leading zeros, a prefix or a unit."""
    form = re.sub(r"_.|\[[A-Za-z]{3,}\d*\]", "", form.partition(";")[0])
    found = _NUMBER_FORMAT.fullmatch(form)
    return form if found and (re.search(r"[^\W\d]|%", found[1] + found[4]) or found[2].count("0") > 1) else ""


def _formatted(value: float, form: str) -> str:
    def literal(text: str) -> str:
        return re.sub(r'"([^"]*)"|\\(.)', r"\1\2", text)

    found = _NUMBER_FORMAT.fullmatch(form)
    assert found
    number = abs(value) * (100 if "%" in re.sub(_LITERAL, "", found[4]) else 1)
    # Never rounded: a digit that the format hides is still what was meant.
    whole, _point, part = f"{number:.15g}".partition(".")
    part = part.ljust((found[3] or "").count("0"), "0")
    places = re.findall(rf"{_LITERAL}|0", found[2])
    whole = whole.zfill(places.count("0"))
    spare = len(whole) - places.count("0")
    digits = iter(whole[spare:])
    whole = whole[:spare] + "".join(next(digits) if place == "0" else literal(place) for place in places)
    return f"{'-' * (value < 0)}{literal(found[1])}{whole}{'.' * bool(part)}{part}{literal(found[4])}"


def _xls_marks(data: bytes) -> Iterator[tuple[str, Mark]]:
    import xlrd

    # Its warnings would otherwise be mixed into the sheets on standard output.
    quiet = {"logfile": io.StringIO(), "ignore_workbook_corruption": True}
    book = xlrd.open_workbook(file_contents=data, ragged_rows=True, formatting_info=True, **quiet)
    forms = {key: _telling(each.format_str or "") for key, each in book.format_map.items()}
    struck = {place for place, font in enumerate(book.font_list) if font.struck_out}
    styles = [(forms.get(each.format_key, ""), each.font_index in struck) for each in book.xf_list]
    for sheet in book.sheets():
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                form, is_struck = styles[cell.xf_index] if 0 <= cell.xf_index < len(styles) else ("", False)
                is_struck |= any(
                    font in struck for _at, font in sheet.rich_text_runlist_map.get((row, column), ())
                )
                failed = cell.ctype == xlrd.XL_CELL_ERROR
                error = xlrd.error_text_from_code.get(cell.value, "#VALUE!") if failed else ""
                if error or form or is_struck:
                    yield sheet.name, Mark(row, column, text=error, form=form, struck=is_struck)


def _zipped_marks(data: bytes) -> Iterator[tuple[str, Mark]]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            yield from _xlsx_marks(archive)
        elif "content.xml" in archive.namelist():
            yield from _ods_marks(archive)


def _xlsx_styles(archive: zipfile.ZipFile) -> dict[bytes, tuple[str, bool]]:
    """Only those that matter, by their number: the format, and whether the font is struck through."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    root = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    forms = {key: _telling(form) for key, form in (_BUILT_IN | own).items()}
    strikes = (font.find("{*}strike") for font in root.iterfind("{*}fonts/*"))
    struck = {
        str(n) for n, each in enumerate(strikes) if each is not None and each.get("val") not in ("0", "false")
    }
    styles = [
        (forms.get(each.get("numFmtId", ""), ""), each.get("fontId") in struck)
        for each in root.iterfind("{*}cellXfs/*")
    ]
    return {b"%d" % number: style for number, style in enumerate(styles) if any(style)}


def _xlsx_struck_texts(archive: zipfile.ZipFile) -> set[bytes]:
    """The numbers of the shared texts of which a part is struck out."""
    xml = archive.read("xl/sharedStrings.xml") if "xl/sharedStrings.xml" in archive.namelist() else b""
    texts = re.split(rb"<(?:\w+:)?si\b", xml)[1:] if _XLSX_STRIKE.search(xml) else []
    return {b"%d" % number for number, text in enumerate(texts) if _XLSX_STRIKE.search(text)}


def _xlsx_marks(archive: zipfile.ZipFile) -> Iterator[tuple[str, Mark]]:
    styles, struck_texts = _xlsx_styles(archive), _xlsx_struck_texts(archive)
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}") if target else b""
        signs = [b't="e"', *(b's="%s"' % number for number in styles)]
        signs += [b't="s"'] * bool(struck_texts) + [b't="inlineStr"'] * bool(_XLSX_STRIKE.search(xml))
        wanted = re.compile(b"|".join(signs))
        for cell in _XLSX_CELL.finditer(xml) if wanted.search(xml) else ():
            if wanted.search(cell[1]) and (mark := _xlsx_mark(cell, styles, struck_texts)):
                yield sheet.get("name", ""), mark


def _xlsx_mark(
    cell: re.Match[bytes], styles: dict[bytes, tuple[str, bool]], struck_texts: set[bytes]
) -> Mark | None:
    given = dict(re.findall(rb'(\w+)="([^"]*)"', cell[1]))
    inside = cell.string[cell.end() : cell.string.find(b"c>", cell.end())]
    value = found[1] if (found := _XLSX_VALUE.search(inside)) else b""
    form, struck = styles.get(given.get(b"s", b"0"), ("", False))
    struck |= (given.get(b"t") == b"s" and value in struck_texts) or bool(_XLSX_STRIKE.search(inside))
    error = (value.decode() or "#VALUE!") if given.get(b"t") == b"e" else ""
    place = re.fullmatch(rb"([A-Z]+)(\d+)", given.get(b"r", b""))
    if not (place and (form or struck or error)):
        return None
    column = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(place[1])))
    return Mark(int(place[2]) - 1, column - 1, text=error, form=form, struck=struck)


def _ods_marks(archive: zipfile.ZipFile) -> Iterator[tuple[str, Mark]]:
    title, row, struck_styles = "", 0, set()
    for event, element in ElementTree.iterparse(archive.open("content.xml"), ("start", "end")):
        if event == "start" and element.tag == f"{_TABLE}table":
            title, row = element.get(f"{_TABLE}name", ""), 0
        elif event == "end" and element.tag == f"{_STYLE}style":
            if any(each.get(f"{_STYLE}text-line-through-style", "none") != "none" for each in element):
                struck_styles.add(element.get(f"{_STYLE}name"))
        elif event == "end" and element.tag == f"{_TABLE}table-row":
            column, repeats = 0, _span(element, "rows-repeated")
            for cell in element:
                height, width = _span(cell, "rows-spanned"), _span(cell, "columns-spanned")
                text, times = _ods_text(cell), _span(cell, "columns-repeated")
                named = (
                    value
                    for part in cell.iter()
                    for key, value in part.items()
                    if key.endswith("}style-name")
                )
                struck = bool(struck_styles and len(cell) and struck_styles.intersection(named))
                if text or struck or height * width > 1:
                    for each in range(column, min(column + times, _LAST_COLUMN)):
                        yield title, Mark(row, each, max(height, repeats), width, text, struck=struck)
                column += times
            row += repeats
            element.clear()


def _ods_text(cell: ElementTree.Element) -> str:
    """Here a cell holds what it shows, beside its value."""
    text, kind = (
        "".join(part for each in cell.iterfind("{*}p") for part in each.itertext()),
        cell.get(_ODS_TYPE),
    )
    says_more = kind == "float" and re.search(r"^0\d|[^\W\dE]", text)
    return text if cell.get(_ODS_KIND) == "error" or kind == "percentage" or says_more else ""


def _span(element: ElementTree.Element, name: str) -> int:
    return int(element.get(f"{_TABLE}number-{name}", 1))
