"""A dealt question and a response to it, in the reader's language, ready for a page."""

from dataclasses import dataclass
from functools import cached_property

from core.text import in_language
from quizzes.bank import marking
from quizzes.bank.content import Type, Words
from quizzes.bank.dealing import Json, words_of
from quizzes.bank.marking import Response


@dataclass(frozen=True)
class Choice:
    id: int
    words: Words
    chosen: bool
    letter: Words | None = None


def _letter_of(option: Json) -> Words | None:
    return Words(option["letter"], option["letter_hi"]) if "letter" in option else None


@dataclass(frozen=True)
class Shown:
    question: Json
    response: Response

    @property
    def stem(self) -> Words:
        return words_of(self.question)

    @property
    def unit(self) -> str:
        return in_language(self.question["unit"], self.question["unit_hi"])

    @property
    def is_complete(self) -> bool:
        return marking.is_complete(self.question, self.response)

    @cached_property
    def progress(self) -> str:
        return "answered" if self.is_complete else "incomplete" if self.response else "blank"

    @property
    def _ids(self) -> list[int | None]:
        return self.response if isinstance(self.response, list) else []

    @property
    def choices(self) -> list[Choice]:
        return [
            Choice(each["id"], words_of(each), each["id"] in self._ids, _letter_of(each))
            for each in self.question["options"]
        ]

    @property
    def lettered(self) -> list[Choice]:
        """All the options where they name one another, so that an answer can be understood. Else none."""
        return [choice for choice in self.choices if choice.letter]

    @property
    def pairings(self) -> list[tuple[Words, list[Choice]]]:
        """Each item, with the matches or the places that it can be given."""
        items = [words_of(each) for each in self.question["options"]]
        targets = [words_of(each) for each in self.question["matches"]]
        targets = targets or [Words(str(place + 1)) for place in range(len(items))]
        return [
            (item, [Choice(index, target, index == given) for index, target in enumerate(targets)])
            for item, given in zip(items, self._ids or [None] * len(items), strict=True)
        ]

    @property
    def lines(self) -> list[tuple[Words, ...]]:
        """The response read back, a line for each thing chosen or paired."""
        if isinstance(self.response, str):
            unit = self.unit if marking.number_in(self.response) is not None else ""
            return [(Words(f"{self.response} {unit}".strip()),)]
        if self.question["type"] not in marking.PAIRED:
            return [(choice.words,) for choice in self.choices if choice.chosen]
        pairs = [(item, choice) for item, choices in self.pairings for choice in choices if choice.chosen]
        if self.question["type"] == Type.MATCHING:
            return [(item, choice.words) for item, choice in pairs]
        return [(choice.words, item) for item, choice in sorted(pairs, key=lambda pair: pair[1].id)]
