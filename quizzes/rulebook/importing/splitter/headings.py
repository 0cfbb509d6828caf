"""Which numbered lines begin a rule, and which are items of a list or only cite a rule."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from core.documents.lines import is_hindi
from quizzes.rulebook.importing.splitter import wording
from quizzes.rulebook.importing.splitter.lines import Line
from quizzes.rulebook.importing.splitter.numbers import CHAPTER, CLOSING, Number, number_in
from quizzes.rulebook.importing.splitter.paths import best_path

_FIRST_CLAUSE = re.compile(r"\( ?[1aiक] ?\)")
_NO_STOP = re.compile(r"^(\d{1,3}) (?=[A-Z][a-z]|[\u0904-\u0939])")
_NEVER = -30
# A list's second item vouches for its first.
_ITEM_GAINS = {1: 2, 2: 8}


class _Sign(NamedTuple):
    """A numbered line; or else a chapter, or a line that `closes` the rules."""

    place: int
    number: Number | None = None
    # How much it looks like a heading, from where it stands and what follows it.
    look: float = 0
    hindi: bool = False
    closes: bool = False


class _State(NamedTuple):
    last: tuple[int, ...] = ()
    hindi: bool = False
    # The number of the last item, while a list is open.
    item: int = 0
    in_rule: bool = False
    closed: bool = False


def headings_in(lines: Sequence[Line]) -> dict[int, Number]:
    """By their places among the lines."""
    signs = list(_signs(lines))
    chosen = zip(signs, best_path(_State(), signs, _moves), strict=True)
    return {sign.place: sign.number for sign, begins in chosen if begins and sign.number}


def closes(line: Line) -> bool:
    return bool(CLOSING.match(line.plain[:200]))


def _signs(lines: Sequence[Line]) -> Iterator[_Sign]:
    for place, line in enumerate(lines):
        if closes(line) or CHAPTER.match(line.plain):
            yield _Sign(place, closes=closes(line))
        elif not line.in_table and (number := number_in(plain := _NO_STOP.sub(r"\1.", line.plain))):
            following = lines[place + 1 : place + 3]
            look = _from_before(lines[place - 1], line, number) if place else 0
            look -= 6 * (plain != line.plain)
            hindi = is_hindi(" ".join([line.text[:200], *(each.text[:200] for each in following[:1])]))
            hindi = is_hindi(number.rest[:200]) if len(number.rest) > 8 else hindi
            yield _Sign(place, number, look + _from_after(line, number, following), hindi)


def _from_before(before: Line, line: Line, number: Number) -> float:
    if wording.cites(before.text) and not (CHAPTER.match(before.plain) or before.text.isupper()):
        return _NEVER if line.wrapped or line.run_on or not before.text.istitle() else 0
    if wording.leads_on(before.text):
        return -12
    if number.is_plain and number.parts == (1,) and wording.introduces(before.text):
        return -3
    if wording.is_finished(before.text) or before.text.isupper():
        return 0
    return -9 if number.kind and not number.rest and line.text.endswith(".") else -4 * line.wrapped


def _from_after(line: Line, number: Number, following: Sequence[Line]) -> float:
    rest, after = number.rest, following[0] if following else Line(0, "")
    if re.match(r"in The .*Rules", rest):
        return 9
    if rest[:1].islower() or wording.is_cited(rest) or re.match(r"[\d%]", rest):
        return _NEVER if not re.match(r"Of |\d+\w* [A-Z]", rest) else 0
    opening = " ".join([rest, *(each.plain for each in following if each.wrapped)])[:220]
    dash = wording.TITLE_DASH.search(opening)
    is_titled = bool(dash and not re.search(r"[a-z]{3}\. |।.", opening[: dash.start()]))
    has_clause = _FIRST_CLAUSE.match(opening[dash.end() :].lstrip() if dash else after.plain)
    is_short = len(rest) < 120 and not wording.is_sentence(rest)
    has_body = is_short and after.text and not (after.wrapped or closes(after) or number_in(after.plain))
    return (
        4 * is_titled + 2 * bool(has_clause or _FIRST_CLAUSE.match(rest)) + 2 * bool(has_body) + 3 * line.bold
    )


def _moves(state: _State, sign: _Sign) -> Iterator[tuple[float, _State, bool]]:
    if (number := sign.number) is None:
        yield 0, state._replace(item=0, in_rule=False, closed=sign.closes), False
        return
    parts = number.parts
    yield 0, state, False
    if number.is_plain and parts[0] in (1, state.item + 1) and (state.in_rule or state.closed):
        yield _ITEM_GAINS.get(parts[0], 5), state._replace(item=parts[0]), False
    if not number.kind and state.in_rule and _is_within(number, state.last):
        yield 5.5 + sign.look, state._replace(item=0), False
        return
    last = max(state.last, parts[:2]) if number.kind == "SR" and sign.hindi == state.hindi else parts[:2]
    yield _as_rule(state, sign, number) + sign.look, _State(last, sign.hindi, in_rule=True), True


def _is_within(number: Number, rule: tuple[int, ...]) -> bool:
    """19.1 is a clause of 19, but 1.01 is a rule."""
    parts = number.parts
    return (
        len(parts) > len(rule) and parts[: len(rule)] == rule and not re.fullmatch(r"\d+\.0\d", number.digits)
    )


def _as_rule(state: _State, sign: _Sign, number: Number) -> float:
    parts, last = number.parts[:2], state.last
    if number.kind in ("GR", "SR", "Para") or (number.quoted and not state.in_rule):
        return 8
    if _follows(parts, last) or (
        parts == last and (sign.hindi != state.hindi or number.digits[-1].isalpha())
    ):
        gain = 4.7 if number.is_plain and parts[0] == state.item + 1 else 5.2
    elif not last or sign.hindi != state.hindi:
        gain = 3 - 6 * state.closed
    elif parts > last:
        gain = (1.5 if len(parts) == len(last) else -2) - 6 * state.closed
    else:
        gain = _NEVER if state.closed else -3
    return gain + 2 * bool(number.kind)


def _follows(parts: tuple[int, ...], last: tuple[int, ...]) -> bool:
    if len(parts) != len(last):
        return False
    return parts == (*last[:-1], last[-1] + 1) or (len(parts) == 2 and parts == (last[0] + 1, 1))
