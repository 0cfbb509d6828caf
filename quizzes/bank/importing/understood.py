"""A question as it was read, for the preview and for the JSON report."""

from dataclasses import dataclass
from typing import Any

from quizzes.bank.content import Words
from quizzes.bank.formats.reading import Entry
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.base import QuestionType


@dataclass(frozen=True)
class Understood:
    entry: Entry
    rule: str
    is_new: bool

    @property
    def kind(self) -> QuestionType:
        return TYPES[self.entry.content.type]

    @property
    def type_label(self) -> str:
        return str(self.kind.label)

    @property
    def choices(self) -> list[tuple[Words, bool]]:
        """Each option or accepted answer, and whether it is right."""
        options, key = self.entry.content.options, self.entry.content.key
        marked = [(option, place in key.right) for place, option in enumerate(options)]
        return marked or [(words, True) for words in key.accepted]

    @property
    def pairs(self) -> list[tuple[Words, Words]]:
        """A spare match has an empty item."""
        options, matches = self.entry.content.options, self.entry.content.key.matches
        return list(zip((*options, *[Words()] * len(matches)), matches, strict=False))

    def as_json(self) -> dict[str, Any]:
        content = self.entry.content
        return {
            "type": str(content.type),
            "rule": self.rule or None,
            "text": content.stem.text,
            "text_hi": content.stem.text_hi,
            "options": [_plain(option) for option in content.options],
            "answers": self._answers(),
        }

    def _answers(self) -> list[str]:
        content = self.entry.content
        if content.key.value:
            return [content.key.value]
        if self.kind.has_matches:
            return [f"{_plain(item)} -> {_plain(match)}" for item, match in self.pairs if item]
        return [_plain(words) for words, right in self.choices if right or self.kind.order_is_key]


def _plain(words: Words) -> str:
    return words.text or words.text_hi
