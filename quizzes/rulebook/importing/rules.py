"""Holding a file's text against the book's, as pure functions. Texts are given by their labels."""

import re
from collections.abc import Collection, Mapping, Sequence
from enum import Enum, auto

from core.text import latin_digits, match_key
from quizzes.rulebook.importing.splitter.markers import NOTE, readings_of

NOTE_LABEL = " Note"


class Verdict(Enum):
    SAME = auto()
    # It only gives wording where there is none.
    FILLS = auto()
    CHANGES = auto()


def steps_of(label: str) -> list[str]:
    return re.findall(r"\([^()]+\)|\.\d+", label)


def reads_the_same(one: str, other: str) -> bool:
    """Copies differ in spacing and stops. 1.5 is still not 15."""
    if one == other:
        return True
    figures = [re.findall(r"\d+(?:[./]\d+)*|[<>≤≥%]", latin_digits(text)) for text in (one, other)]
    return figures[0] == figures[1] and match_key(one) == match_key(other)


def verdict_on(held: Mapping[str, str], given: Mapping[str, str]) -> Verdict:
    """`held` has an empty text for a clause with no official wording in this language."""
    worded = {label: text for label, text in held.items() if text}
    if any(not reads_the_same(text, given.get(label, "")) for label, text in worded.items()):
        return Verdict.CHANGES
    if given.keys() == worded.keys():
        return Verdict.SAME
    return Verdict.CHANGES if worded and len(worded) == len(held) else Verdict.FILLS


def relabelled(given: Mapping[str, str], labels: Collection[str]) -> dict[str, str]:
    """One language may letter what the other numbers. Each text takes the label in the same place."""
    spare, texts = [label for label in labels if label not in given], {}
    for label, text in given.items():
        match = None if label in labels else next((each for each in spare if _same_place(label, each)), None)
        if match is not None:
            spare.remove(match)
        texts[label if match is None else match] = text
    return texts


def _same_place(one: str, other: str) -> bool:
    first, second = (
        [{each[1:] for each in readings_of(step.strip("()."))} for step in steps_of(label)]
        for label in (one, other)
    )
    return 0 < len(first) == len(second) and all(a & b for a, b in zip(first, second, strict=True))


def with_note_apart(given: Mapping[str, str]) -> dict[str, str]:
    """For a rule whose closing note the book holds as a clause."""
    label, text = next(reversed(list(given.items())))
    found = re.search(rf"(?<=[\n.।]) ?{NOTE.pattern}[ .:–—-]*", text)
    if not found or NOTE_LABEL in given:
        return dict(given)
    return {**given, label: text[: found.start()].rstrip(), NOTE_LABEL: text[found.end() :]}


def in_order(held: Sequence[str], given: Sequence[str]) -> list[str]:
    """The labels of both. A new one goes before the one that follows it in the file."""
    labels, place = list(held), len(held)
    for label in reversed(given):
        if label in labels:
            place = labels.index(label)
        else:
            labels.insert(place, label)
    return labels


def title_from(text: str) -> str:
    """For a rule that is printed with none."""
    words = " ".join(text[:200].split())
    return words if len(words) <= 80 else f"{words[:80].rpartition(' ')[0] or words[:80]}…"
