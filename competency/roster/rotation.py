"""A rotation: a pattern of shift codes, and the step of it at which each person begins."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from django.utils.translation import gettext as _

from competency.roster.rules import unknown_shift
from core.errors import Refusal
from core.text import latin_digits, tidy

LONGEST_PATTERN = 35

# How many people work each shift code on each day of one turn of the pattern.
Manning = Counter[tuple[int, str]]


def read_pattern(text: str, codes: Collection[str]) -> list[str]:
    """Reads "M M E E N N R", "m,m,e,e,n,n,r", "MMEENNR" and "2M 2E 2N R" alike."""
    words = re.findall(r"[^\s,;./|>→+–—-]+", latin_digits(tidy(text)).upper())
    pattern = [code for word in words for code in _codes_in(word, codes)]
    if not 1 <= len(pattern) <= LONGEST_PATTERN:
        message = _("Give a pattern of 1 to %(most)s days, with a shift code for each day.")
        raise Refusal("bad_pattern", message % {"most": LONGEST_PATTERN}, field="pattern")
    return pattern


def _codes_in(word: str, codes: Collection[str]) -> list[str]:
    any_code = "|".join(map(re.escape, sorted(codes, key=len, reverse=True)))
    step = re.compile(rf"([1-9][0-9]?)?({any_code})")
    if step.sub("", word):
        raise unknown_shift(word, codes, "pattern")
    return [code for times, code in step.findall(word) for _day in range(int(times or 1))]


def turned(pattern: Sequence[str], step: int) -> list[str]:
    return [*pattern[step:], *pattern[:step]]


def step_reached(pattern: Sequence[str], last_turn: Sequence[str]) -> int | None:
    """Where someone stands in the pattern, if they followed it on most days of the turn just before."""
    matches = [
        sum(code == worked for code, worked in zip(turned(pattern, step), last_turn, strict=True))
        for step in range(len(pattern))
    ]
    return matches.index(max(matches)) if 2 * max(matches) > len(pattern) else None


def stagger(pattern: Sequence[str], people: int, working: Collection[str], others: Manning) -> list[int]:
    """A first step for each person, which mans the `working` shifts as evenly as it can beside `others`.

    The pattern fixes how many duties each shift gets in all, so the evenest spread leaves the fewest holes.
    """
    size = len(pattern)
    turns = [
        [(day, code) for day, code in enumerate(turned(pattern, step)) if code in working]
        for step in range(size)
    ]
    starts = ([person * stride % size for person in range(people)] for stride in range(size))
    _unevenness, steps = min(_settled(steps, turns, others) for steps in starts)
    return steps


def _settled(steps: list[int], turns: list[list[tuple[int, str]]], others: Manning) -> tuple[int, list[int]]:
    """Moves one person at a time to a less crowded step, until nobody can be."""
    manning = others + Counter(shift for step in steps for shift in turns[step])
    moved = True
    while moved:
        moved = False
        for person, step in enumerate(steps):
            manning.subtract(turns[step])
            crowding = [sum(manning[shift] for shift in turn) for turn in turns]
            if min(crowding) < crowding[step]:
                steps[person], moved = crowding.index(min(crowding)), True
            manning.update(turns[steps[person]])
    return sum(count**2 for count in manning.values()), sorted(steps)
