"""A dealt question and a response to it, in the reader's language, ready for a page."""

from dataclasses import dataclass
from functools import cached_property

from core.text import in_language
from quizzes.bank import marking
from quizzes.bank.content import Json, Response, Words, words_of
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.base import Lines, QuestionType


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
    def kind(self) -> QuestionType:
        return TYPES[self.question["type"]]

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
    def lines(self) -> Lines:
        return self.kind.lines(self.question, self.response) if self.response else []
