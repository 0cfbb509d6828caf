"""When a question in a file is one that the bank already has."""

from quizzes.bank.content import Content, Words
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.typed import number_in
from quizzes.bank.wording import neat


def asked(content: Content) -> tuple[object, ...]:
    """What a candidate sees. Options are shuffled, so their order does not count."""
    return _said(content.stem), frozenset(map(_said, content.options))


def identity(content: Content) -> tuple[object, ...]:
    """What is asked and what is right. It holds only what every export carries."""
    key, options = content.key, [_said(option) for option in content.options]
    return (
        asked(content),
        frozenset(options[place] for place in key.right),
        tuple(options) if TYPES[content.type].order_is_key else (),
        frozenset(zip(options, map(_said, key.matches), strict=False)),
        frozenset(neat(text) for each in key.accepted for text in (each.text, each.text_hi) if text),
        (number_in(key.value), number_in(key.tolerance)),
    )


def _said(words: Words) -> tuple[str, str, str]:
    english, hindi = (" ".join(neat(text).split()) for text in (words.text, words.text_hi))
    return english or hindi, hindi or english, words.picture
