"""Telling the lines around a table from its records. In doubt, a line is a record."""

import re
from collections.abc import Collection, Iterable, Sequence

from core.sheets.cells import Cell, CellError, as_date, as_text

_END = r"(?![\w\u0900-\u097f])"
_TOTAL = re.compile(
    rf"(?:(?:grand|sub)[- ]?)?totals?{_END}|(?:कुल|योग|महायोग){_END}|count ?:|count$"
    r"|(?:no\.?|number) of (?:staff|employees|persons|records|stations|certificates|duties)",
    re.I,
)
_SIGNATURE = re.compile(
    rf"[(*=\s-]*(?:contd|continued|p\.t\.o|क्रमशः"
    rf"|(?:counter[- ]?)?sign(?:ature|atures|ed)?|sd ?/-?|authori[sz]ed signatory"
    rf"|(?:prepared|checked|verified|approved|compiled|submitted) by"
    rf"|(?:report )?(?:printed|generated|exported)|(?:position )?as on|page \d+|end of (?:report|list|file)"
    rf"|traffic inspector|ti ?/|area officer|principal|(?:sr|dy)\.? ?(?:dom|dso|cpm)|in-?charge){_END}"
    rf"|.*(?:हस्ताक्षर|signature\)?$)|ti ?/|ti$|यातायात निरीक्षक|(?:date|place|दिनांक|स्थान) ?:|[_.=*]{{3,}}$",
    re.I,
)
_NOTE = re.compile(r"(?:notes?|n\.?b\.?|source|legend|copy to|नोट|टिप्पणी) ?:|certified that ", re.I)
_SIGNATORY = re.compile(r"\([^\d()]+\)|station (?:master|manager|superintendent)|स्टेशन (?:मास्टर|अधीक्षक)", re.I)
_COUNT = re.compile(r"(?:0|[1-9][\d,]*)(?:\.\d+)?(?: [^\d]+)?")
WEEKDAY = re.compile(
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|(?:सोम|मंगल|बुध|गुरु|शुक्र|शनि|रवि)(?:वार)?",
    re.I,
)
_CODE = re.compile(r"[A-Za-z/-]*\d{3,}[\w/-]*")
_LONGEST_LABEL = 80


def is_margin(cells: Sequence[Cell], used: Collection[int]) -> bool:
    """Whether a line below the header is surely no record. `used` are the positions being read."""
    filled = ((position, text) for position, cell in enumerate(cells) if (text := as_text(cell)))
    position, first = next(filled, (-1, ""))
    if not (_is_label(first) or _NOTE.match(first) or WEEKDAY.fullmatch(first) or first in ("1", "(1)")):
        spare_serial_number = position not in used and first.isdecimal() and first[0] != "0"
        return not first or (spare_serial_number and next(filled, None) is None)
    rest = [text for _position, text in filled]
    if _is_label(first):
        unexplained = [text for text in rest if not (_is_label(text) or _is_date(text))]
        if _TOTAL.match(first):
            return all(map(_COUNT.fullmatch, unexplained))
        return len(unexplained) <= 1 and not any(map(_CODE.fullmatch, unexplained))
    if _NOTE.match(first):
        return len(rest) <= first.endswith(":")
    if WEEKDAY.fullmatch(first):
        return len(rest) > 1 and all(map(WEEKDAY.fullmatch, rest))
    # Official forms number their columns under the headings.
    numbered = all(text.strip("()") == str(number) for number, text in enumerate(rest, 2))
    return numbered and (len(rest) > 2 or (not rest and position not in used))


def is_signatory(cells: Sequence[Cell], neighbours: Iterable[Sequence[Cell]]) -> bool:
    """Whether a line is only a name in brackets or a designation, next to a line for a signature."""
    if not all(_SIGNATORY.fullmatch(text) for text in map(as_text, cells) if text):
        return False
    return any(_SIGNATURE.match(as_text(cell)) for line in neighbours for cell in line)


def might_be_record(cells: Sequence[Cell], used: Collection[int]) -> bool:
    """Whether a line above the header is too much like a record to be called a title."""
    texts = [text for position in used if position < len(cells) and (text := as_text(cells[position]))]
    if len(texts) < 2 or is_margin(cells, used) or any(re.search(r"\D:", text) for text in texts):
        return False
    has_code = any(_CODE.fullmatch(text) and not re.fullmatch(r"20\d\d(?:-\d+)?", text) for text in texts)
    return has_code or len(texts) >= max(3, len(used) * 0.6)


def _is_label(text: str) -> bool:
    return (
        len(text) <= _LONGEST_LABEL and "?" not in text and bool(_TOTAL.match(text) or _SIGNATURE.match(text))
    )


def _is_date(text: str) -> bool:
    try:
        return not text.isdecimal() and as_date(text) is not None
    except CellError:
        return False
