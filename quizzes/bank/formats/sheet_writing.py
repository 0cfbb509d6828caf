"""Questions as the rows of a sheet that reads back the same."""

from collections.abc import Sequence

from django.utils import translation

from quizzes.bank.content import Words
from quizzes.bank.formats.columns import COLUMNS, SUFFIXES, Slot, heading_of
from quizzes.bank.formats.keys import LETTERS
from quizzes.bank.formats.reading import Entry

_ALWAYS = {"type", "question", "question_hi", "answer", "rule"}


def as_table(entries: Sequence[Entry]) -> tuple[list[str], list[list[str]]]:
    """The headings and the rows. A column that no question needs is left out."""
    rows = [_cells(entry) for entry in entries]
    used = _ALWAYS | {key for row in rows for key, cell in row.items() if cell}
    headings = {key: heading for key, heading in _headings().items() if key in used}
    return list(headings.values()), [[row.get(key, "") for key in headings] for row in rows]


def _headings() -> dict[str, str]:
    with translation.override("en"):
        named = {column.key: str(column.heading) for column in COLUMNS}
    slots = [
        Slot(series, place, part)
        for series in ("option", "match")
        for part in SUFFIXES
        for place in range(len(LETTERS))
    ]
    first = {key: named[key] for key in ("type", "question", "question_hi", "answer")}
    return first | {slot.key: heading_of(slot) for slot in slots} | named


def _cells(entry: Entry) -> dict[str, str]:
    content, key = entry.content, entry.content.key
    words: dict[str, Words] = {"question": content.stem, "unit": key.unit, "explanation": content.explanation}
    for series, each in (("option", content.options or key.accepted), ("match", key.matches)):
        words |= {Slot(series, place).key: one for place, one in enumerate(each)}
    return {
        **{name + end: getattr(one, part) for name, one in words.items() for part, end in SUFFIXES.items()},
        "type": str(content.type),
        "answer": key.value or ", ".join(LETTERS[place] for place in key.right),
        "tolerance": key.tolerance if key.value else "",
        "rule": entry.rule,
        "slip": "" if entry.slip is None else str(entry.slip),
        "topic": entry.topic,
        "cadres": ", ".join(entry.cadres),
        "safety_critical": "Yes" if entry.safety_critical else "",
        "in_order": "Yes" if key.in_order else "",
        "exam_only": "Yes" if entry.exam_only else "",
    }
