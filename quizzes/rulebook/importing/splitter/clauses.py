"""Dividing a rule's text. A marker begins a clause where the numbering runs better with it than without."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from core.text import latin_digits
from quizzes.rulebook.importing.splitter.lines import Line
from quizzes.rulebook.importing.splitter.markers import SURE, Marker, Reading, markers_in
from quizzes.rulebook.importing.splitter.paths import best_path

_DEEPEST = 6
# What each oddity costs, against the strength of a marker.
_OPENING, _GAP, _LONE_ITEM, _OTHER_STYLE, _SERIES_AGAIN = 2.5, 6, 3, 1.5, 2


class _Level(NamedTuple):
    reading: Reading
    style: str
    # The whole label. Empty in a list that stays in the text, such as a note's.
    label: str
    is_lone: bool


class _State(NamedTuple):
    levels: tuple[_Level, ...] = ()
    took_last: bool = False


def clauses_in(text: str, starts: Mapping[int, Line], rule: str) -> tuple[dict[str, str], list[Line]]:
    """The texts by label, and the lines that begin like a clause but fit nowhere."""
    markers = list(markers_in(latin_digits(text), starts, rule))
    labels = best_path(_State(), markers, _moves, lambda state: -_closing(state.levels))
    clauses, strays, label, start = {}, [], "", 0
    for marker, chosen in zip(markers, labels, strict=True):
        if chosen and chosen != label and chosen not in clauses:
            clauses[label] = text[start : marker.start]
            label, start = chosen, marker.end
        elif chosen != "" and marker.strength >= SURE and marker.style == "()" and marker.start in starts:
            strays.append(starts[marker.start])
    clauses[label] = text[start:]
    return {label: words for label, each in clauses.items() if (words := each.lstrip(". \n").strip())}, strays


def _moves(state: _State, marker: Marker) -> Iterator[tuple[float, _State, str | None]]:
    yield 0, _State(state.levels), None
    if marker.strength <= -_GAP or (marker.chained and not state.took_last):
        return
    for reading in marker.readings:
        for cost, levels in _placings(state.levels, marker, reading):
            label = levels[-1].label
            yield marker.strength - cost - (0 if label else 0.5), _State(levels, True), label


def _placings(
    levels: tuple[_Level, ...], marker: Marker, reading: Reading
) -> Iterator[tuple[float, tuple[_Level, ...]]]:
    def under(parents: tuple[_Level, ...], *, aside: bool, is_lone: bool) -> tuple[_Level, ...]:
        label = "" if aside else (parents[-1].label if parents else "") + reading.label(marker.token)
        return (*parents, _Level(reading, marker.style, label, is_lone))

    for depth, level in enumerate(() if marker.chained else levels):
        if (cost := _step(level.reading, reading)) is not None:
            cost += _closing(levels[depth + 1 :]) + _OTHER_STYLE * (level.style != marker.style)
            yield cost, under(levels[:depth], aside=not level.label, is_lone=False)
    is_first = (reading.place, reading.inserted) == (1, 0)
    if len(levels) < _DEEPEST and (is_first or marker.strength >= SURE):
        alike = [(each.reading.series, each.style) == (reading.series, marker.style) for each in levels]
        starts_again = any(alike[-1:])
        if is_first or not any(alike):
            # An extract may begin anywhere.
            cost = _OPENING + _SERIES_AGAIN * any(alike) + (0 if is_first else _GAP if levels else 1)
            aside = marker.in_note or starts_again or (bool(levels) and not levels[-1].label)
            yield cost - marker.introduced * is_first, under(levels, aside=aside, is_lone=True)


def _step(last: Reading, reading: Reading) -> float | None:
    """None where it cannot follow."""
    ahead = reading.place - last.place
    if reading.series != last.series or reading[1:] <= last[1:] or ahead > 5:
        return None
    follows = reading.inserted <= last.inserted + 2 if ahead == 0 else (ahead, reading.inserted) == (1, 0)
    return 0 if follows else _GAP + ahead / 10


def _closing(levels: tuple[_Level, ...]) -> float:
    return sum(0.1 + _LONE_ITEM * level.is_lone for level in levels)
