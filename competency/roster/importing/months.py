"""Several months on one sheet, one below the other. Each is cut out, to be read under its own title."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from competency.roster.importing.days import is_day_heading, names_month
from core.sheets import Cell, Grid
from core.sheets.cells import written
from core.sheets.grids import Line
from core.sheets.headers import Header, Matcher
from core.sheets.margins import is_margin

# As in: Station: JPA | Month | April 2027.
_MOST_IN_TITLE = 3
_TITLE = re.compile(r"roster|roaster|duty|month|रोस्टर|ड्यूटी|माह|महीन|^\W*\S+(?:\W+\d{2,4})?\W*$", re.I)


def blocks_of(header: Header, matcher: Matcher) -> list[Grid]:
    """Each begins with its titles and its headings. A block that has no headings is given the last."""
    lines, headings = header.grid.rows, _headings_at(header.grid.rows, header.place)
    if not headings:
        return [header.grid]
    place = header.place + len(headings)
    blocks = [list(lines[:place])]
    # Lines like titles, which belong to the next block if one begins after them.
    lone: list[Line] = []
    while place < len(lines):
        cells = lines[place][1]
        if _is_header(cells, matcher) and (new := _headings_at(lines, place)):
            blocks.append([*lone, *new])
            headings, place, lone = new, place + len(new), []
            continue
        if _is_lone(cells) or (lone and _is_header(cells, matcher)):
            lone.append(lines[place])
        elif any(_is_title(cells) for _number, cells in lone):
            blocks.append([*lone, *headings, lines[place]])
            lone = []
        else:
            blocks[-1] += [*lone, lines[place]]
            lone = []
        place += 1
    blocks[-1] += lone
    return [replace(header.grid, rows=block) for block in blocks]


def _texts(cells: Sequence[Cell]) -> list[str]:
    """Only as many as tell a title from a record, since a long roster asks this of every line."""
    return list(islice(filter(None, map(written, cells)), _MOST_IN_TITLE + 1))


def _is_lone(cells: Sequence[Cell]) -> bool:
    count = len(_texts(cells))
    return count == 1 or (count <= _MOST_IN_TITLE and _is_title(cells))


def _is_title(cells: Sequence[Cell]) -> bool:
    text = " ".join(_texts(cells))
    return bool(_TITLE.search(text)) and names_month(text) and not is_margin(cells, range(len(cells)))


def _is_header(cells: Sequence[Cell], matcher: Matcher) -> bool:
    return any(map(matcher.is_heading, cells[:12])) and not matcher.missing(matcher.match(cells))


def _headings_at(lines: Sequence[Line], place: int) -> list[Line]:
    """With the line below, if the days stand there. Empty where neither line has days."""
    upper, lower = lines[place], lines[place + 1 : place + 2]
    if len(days := _days_in(upper[1])) < 3 and lower and _runs_on(_days_in(lower[0][1])):
        return [upper, *lower]
    return [upper] if days else []


def _days_in(cells: Sequence[Cell]) -> list[str]:
    return [written(cell) for cell in cells if is_day_heading(cell)]


def _runs_on(days: list[str]) -> bool:
    """Days differ from one another, where the hours of duties repeat. An ID is no day."""
    return (
        len(days) > 2
        and len(set(days)) * 2 > len(days)
        and not any(re.fullmatch(r"\d{3,}", day) for day in days)
    )
