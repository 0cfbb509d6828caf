"""What clerks type in place of a value, or around one: ditto marks and stray apostrophes."""

import re
from collections.abc import Collection, Sequence

from core.sheets.cells import Cell

# "DO" in capitals alone is left, since it can be a station's code or a day off.
_DITTO = re.compile(
    r"""[-–—\s]*(?:["“”〃„]|['’,]\s?['’,]|[Dd]o\.?"""
    r"|(?i:(?<=[-–—])\s*do|do(?=\s*[-–—])|ditto\.?|(?:same )?as above)"
    r"|तदैव|तथैव|वही|उपरोक्त|उपर्युक्त|यथोपरि)[-–—\s]*"
)
_APOSTROPHES = "'‘’`"
_LONGEST = 30


def is_ditto(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell) <= _LONGEST and bool(_DITTO.fullmatch(cell))


def is_shorthand(cell: Cell) -> bool:
    return is_ditto(cell) or _is_marked(cell)


def without_apostrophes(cells: Sequence[Cell], used: Collection[int]) -> Sequence[Cell]:
    """They are typed beside a number, a date or a code to stop Excel from changing it."""
    marked = {position for position in used if _is_marked(cells[position])}
    if not marked:
        return cells
    return [_bare(str(cell)) if position in marked else cell for position, cell in enumerate(cells)]


def _is_marked(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) > _LONGEST or (bare := _bare(cell)) == cell.strip():
        return False
    return bare[:1].isdecimal() or bool(re.fullmatch(r"[A-Z][A-Z\d/.-]*", bare))


def _bare(text: str) -> str:
    return text.strip().strip(_APOSTROPHES)
