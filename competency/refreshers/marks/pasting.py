"""Marks copied from a spreadsheet. A row is placed by its employee ID or name, never by its position."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _
from django.utils.translation import override

from competency.refreshers.marks import rules
from competency.refreshers.models import KindPaper
from core.errors import Refusal
from core.staff.models import Person
from core.text import latin_digits, match_key, tidy_copied

LONGEST_PASTE = 60_000
_ID = re.compile(r"(emp|employee|staff|कर्मचारी)(id|no|number|code|आईडी|संख्या|सं|कोड)|id|आईडी")
_NAME = re.compile(r"(trainee|employee|staff|कर्मचारी|कर्मचारीका|प्रशिक्षार्थीका)?(name|नाम)(of.*)?|trainee")
_MARKS = ("marks", "mark", "score", "marksobtained", "अंक", "प्राप्तांक")
# What a heading may add to a paper's name, as in "Written marks (out of 50)".
_BESIDE = re.compile(r"(?:marks?|paper|test|exam|obtained|outof|maximum|max|mm|अंक|परीक्षा|पूर्णांक|मेंसे)*")
_TITLES = {"shri", "sh", "smt", "mr", "mrs", "ms", "श्री", "श्रीमती", "सुश्री"}


@dataclass
class PastedRow:
    number: int
    text: str
    person: Person | None = None
    marks: dict[KindPaper, str] = field(default_factory=dict)
    fault: str = ""


@dataclass
class Pasted:
    papers: list[KindPaper]
    rows: list[PastedRow]
    # The headings of the columns that were not read.
    ignored: list[str]


@dataclass
class _Layout:
    papers: dict[int, KindPaper]
    width: int
    ids: int | None = None
    names: int | None = None
    ignored: list[str] = field(default_factory=list)


def read(
    text: str, people: Sequence[Person], papers: Sequence[KindPaper], chosen: KindPaper | None
) -> Pasted:
    """`chosen` is the paper of a column that no heading names."""
    rows, chosen = _rows(text), chosen or (papers[0] if len(papers) == 1 else None)
    headed = next((at for at, (_n, cells) in enumerate(rows) if _is_heading(cells)), None)
    if headed is None:
        layout = _without_headings([cells for _n, cells in rows], chosen)
    else:
        layout, rows = _from_headings(rows[headed][1], papers, chosen), rows[headed + 1 :]
    found = [_row(number, cells, layout, people) for number, cells in rows]
    times = Counter(row.person for row in found if row.person)
    for row in found:
        if row.person and times[row.person] > 1:
            row.fault = _("%(person)s is on more than one row.") % {"person": row.person}
    return Pasted(list(layout.papers.values()), found, layout.ignored)


def _refused(message: str) -> Refusal:
    return Refusal("bad_paste", message, field="text")


def _rows(text: str) -> list[tuple[int, list[str]]]:
    if "\t" not in text:
        raise _refused(
            _("Copy at least two columns from the spreadsheet: the employee ID or name, and the marks.")
        )
    try:
        records = list(csv.reader(io.StringIO(text, newline=None), "excel-tab", strict=True))
    except csv.Error:
        raise _refused(_("A quotation mark is out of place. Remove it, and try again.")) from None
    rows = [(number, [tidy_copied(cell) for cell in cells]) for number, cells in enumerate(records, 1)]
    return [(number, cells) for number, cells in rows if any(cells)]


def _is_heading(cells: list[str]) -> bool:
    return any(_ID.fullmatch(key) or _NAME.fullmatch(key) for key in map(match_key, cells))


def _from_headings(cells: list[str], papers: Sequence[KindPaper], chosen: KindPaper | None) -> _Layout:
    layout = _Layout({}, len(cells))
    for at, heading in enumerate(cells):
        if layout.ids is None and _ID.fullmatch(match_key(heading)):
            layout.ids = at
        elif layout.names is None and _NAME.fullmatch(match_key(heading)):
            layout.names = at
        elif paper := _paper_headed(heading, papers, chosen):
            if paper in layout.papers.values():
                raise _refused(_("Two columns are headed as %(paper)s. Copy only one.") % {"paper": paper})
            layout.papers[at] = paper
        elif heading:
            layout.ignored.append(heading)
    if not layout.papers:
        message = _(
            "No column is headed with a paper's name: %(papers)s. Or head one “Marks”, and choose its paper."
        )
        raise _refused(message % {"papers": ", ".join(map(str, papers))})
    return layout


def _names(paper: KindPaper) -> Iterator[str]:
    for language in ("en", "hi"):
        with override(language):
            name = str(paper)
        yield name


def _paper_headed(heading: str, papers: Sequence[KindPaper], chosen: KindPaper | None) -> KindPaper | None:
    key = match_key(heading)
    named = [(match_key(name), paper) for paper in papers for name in _names(paper)]
    named += [(word, chosen) for word in _MARKS if chosen]
    for name, paper in sorted(named, key=lambda pair: -len(pair[0])):
        if not name or name not in key or not _BESIDE.fullmatch(re.sub(r"\d", "", key.replace(name, "", 1))):
            continue
        stated = "".join(re.findall(r"\d", key.replace(name, "", 1))) or ("100" if "%" in heading else "")
        if (
            stated not in ("", str(paper.maximum))
            or len({each for other, each in named if other == name}) > 1
        ):
            message = _(
                "The column “%(heading)s” may not be %(paper)s, which is out of %(most)s. Check its heading."
            )
            raise _refused(message % {"heading": heading, "paper": paper, "most": paper.maximum})
        return paper
    return None


def _without_headings(rows: list[list[str]], chosen: KindPaper | None) -> _Layout:
    """The marks come last, after the ID, the name or both."""
    width = max((at + 1 for cells in rows for at, cell in enumerate(cells) if cell), default=0)
    kinds = [
        "id" if any(char.isdigit() for cells in rows for char in "".join(cells[at : at + 1])) else "name"
        for at in range(width - 1)
    ]
    if not kinds or len(set(kinds)) < len(kinds):
        raise _refused(_("It is not clear which column is which. Copy the row of headings too."))
    if chosen is None:
        raise Refusal("paper_needed", _("Choose the paper, or copy the row of headings too."), field="paper")
    at = {kind: position for position, kind in enumerate(kinds)}
    return _Layout({width - 1: chosen}, width, at.get("id"), at.get("name"))


def _row(number: int, cells: list[str], layout: _Layout, people: Sequence[Person]) -> PastedRow:
    row = PastedRow(number, " · ".join(filter(None, cells)))
    cells = cells + [""] * layout.width
    employee_id, name = ("" if at is None else cells[at] for at in (layout.ids, layout.names))
    try:
        if any(cells[layout.width :]):
            raise _refused(_("This row has more cells than there are headings."))
        row.person = _person(employee_id, name, people)
        marks = {paper: rules.read_marks(cells[at], paper.maximum) for at, paper in layout.papers.items()}
        row.marks = {paper: each for paper, each in marks.items() if each}
    except Refusal as refusal:
        row.fault = str(refusal)
    return row


def _words(name: str) -> list[str]:
    return [key for word in re.split(r"[\s.]+", name) if (key := match_key(word)) and key not in _TITLES]


def _person(employee_id: str, name: str, people: Sequence[Person]) -> Person:
    words = _words(name)
    named = [each for each in people if words and "".join(_words(each.name)) == "".join(words)]
    found = _with_id(latin_digits(employee_id).upper().lstrip("'"), people) if employee_id else named
    if not found:
        raise _refused(_("No trainee on this course has this employee ID or name."))
    if len(found) > 1:
        raise _refused(_("More than one trainee fits this row. Give the whole employee ID."))
    [person] = found
    # A name may be written shorter, but not as someone else's.
    if words and person not in named and (named or words[0] not in _words(person.name)):
        raise _refused(_("This employee ID is that of %(person)s, but the name is not.") % {"person": person})
    return person


def _with_id(employee_id: str, people: Sequence[Person]) -> list[Person]:
    """A spreadsheet drops leading zeros. What is left must be too long to be a serial number."""
    exact = [each for each in people if each.employee_id == employee_id]
    if exact or len(employee_id) < 4:
        return exact
    return [each for each in people if each.employee_id.lstrip("0") == employee_id]
