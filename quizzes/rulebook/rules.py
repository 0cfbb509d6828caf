"""Reading a rule number however it is typed, and marking what changed between two wordings."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from core.text import latin_digits

# The share of their words that two clauses must have in common to be one clause, renumbered.
_ALIKE = 0.3
_FILLERS = ("rule", "no", "नियम")
_IN_LATIN = {"जीआर": "gr", "साधारण": "gr", "सामान्य": "gr", "एसआर": "sr", "सहायक": "sr", "पैरा": "para"}


def number_parts(text: str) -> list[str]:
    """GR 199(4), gr199 4 and जीआर १९९(४) all have the same parts."""
    parts = re.findall(r"[0-9]+|[a-z]+|[\u0900-\u097f]+", latin_digits(text).casefold())
    return [_IN_LATIN.get(part, part) for part in parts if part not in _FILLERS]


def names(typed: str, reference: str) -> bool:
    """Whether what was typed begins this reference, with or without its GR or SR."""
    wanted, parts = number_parts(typed), number_parts(reference)
    return bool(wanted) and wanted in (parts[: len(wanted)], parts[1 : len(wanted) + 1])


def place_in_book(reference: str) -> int:
    """Rules stand in the order of their numbers, each subsidiary rule after its general rule."""
    parts = number_parts(reference)
    if dotted := re.search(r"(\d{1,3})\.(\d{1,3})(?:\D{1,2}(\d+))?", latin_digits(reference)):
        # 3.12.1 is in chapter 3, and is the first subsidiary rule of its rule 12.
        within = 1 + min(int((dotted[3] or "0")[:3]), 98) if parts[:1] == ["sr"] else 0
        return (int(dotted[1]) * 1000 + int(dotted[2])) * 100 + within
    number = next((int(part[:6]) for part in parts if part.isdecimal()), 0)
    return number * 10 + (parts[:1] == ["sr"])


@dataclass(frozen=True)
class Run:
    words: str
    changed: bool


def mark_changes(before: str, after: str) -> tuple[list[Run], list[Run]]:
    """Each text as runs of words, those that the other lacks being marked."""
    old, new = before.split(), after.split()
    steps = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return (
        [Run(" ".join(old[start:end]), step != "equal") for step, start, end, _, _ in steps if end > start],
        [Run(" ".join(new[start:end]), step != "equal") for step, _, _, start, end in steps if end > start],
    )


def _likeness(old: str | Sequence[str], new: str | Sequence[str]) -> float:
    """A clause may be held in several forms, and each is compared only with its own kind."""
    forms = zip(*([each] if isinstance(each, str) else each for each in (old, new)), strict=True)
    both = [(was.split(), now.split()) for was, now in forms if was and now]
    return max((SequenceMatcher(None, *words, autojunk=False).ratio() for words in both), default=0)


def pair_clauses(
    old: Mapping[str, str | Sequence[str]], new: Mapping[str, str | Sequence[str]]
) -> dict[str, str]:
    """Takes texts by label, and gives each new label its old one: the same, or else the most alike."""
    pairs = {label: label for label in new if label in old}
    likeness = [
        (_likeness(old[was], new[now]), now, was)
        for now in new.keys() - old.keys()
        for was in old.keys() - new.keys()
    ]
    for share, now, was in sorted(likeness, reverse=True):
        if share >= _ALIKE and now not in pairs and was not in pairs.values():
            pairs[now] = was
    return pairs
