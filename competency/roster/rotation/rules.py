"""A rotation: a pattern of shift codes, and the step of it at which each person begins."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence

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
    # A crew of several to each step is even from any start.
    strides = range(size) if people <= 2 * size else [1]
    starts = ([person * stride % size for person in range(people)] for stride in strides)
    _unevenness, steps = min(_settled(steps, turns, others) for steps in starts)
    return steps


def first_steps(
    pattern: Sequence[str],
    working: Collection[str],
    free: Mapping[int, Collection[int]],
    reached: Mapping[int, int],
    others: Manning,
) -> dict[int, int]:
    """A step for each person of one cadre, given the days, counted from 0, on which each is `free` to work.

    Those who have `reached` a step keep it. The shifts are shared out first among those who can be counted
    on, and the rest fit in around them. `others` are by the day too, and not by the step.
    """
    size, most = len(pattern), max(map(len, free.values()))
    first_turn = Counter({(day, code): count for (day, code), count in others.items() if day < size})

    def relying_on(crew: frozenset[int]) -> dict[int, int]:
        steps, manning = dict(reached), first_turn.copy()
        for group in (crew, free.keys() - crew):
            for person in group & reached.keys():
                manning.update(enumerate(turned(pattern, steps[person])))
            new = [person for person in free if person in group and person not in reached]
            for person, step in zip(new, stagger(pattern, len(new), working, manning), strict=True):
                steps[person] = step
                manning.update(enumerate(turned(pattern, step)))
        return steps

    def unevenness(steps: dict[int, int]) -> tuple[int, int]:
        worked = ((day, pattern[(steps[person] + day) % size]) for person in free for day in free[person])
        counts = [count for (_day, code), count in (others + Counter(worked)).items() if code in working]
        return -len(counts), sum(count**2 for count in counts)

    crews = (
        frozenset(person for person in free if len(free[person]) >= days) for days in (1, most / 2, most)
    )
    return min(map(relying_on, dict.fromkeys(crews)), key=unevenness)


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
