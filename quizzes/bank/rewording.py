"""Tells a question that was only reworded from one whose answer has changed. In doubt, it has changed."""

import re
from dataclasses import replace

from quizzes.bank.content import Content, Key, Words


def same_answer(old: Content, new: Content) -> bool:
    """The key and the figures are as before, and so is each right answer in at least one language.

    A short answer may accept more wordings than it did, but none fewer.
    """
    if not _accepted(old.key) <= _accepted(new.key):
        return False
    if (old.type, _bare(old.key), _figures(old.stem)) != (new.type, _bare(new.key), _figures(new.stem)):
        return False
    before, after = _answers(old), _answers(new)
    wrong_now = set(new.options) - set(after)
    return len(before) == len(after) and all(map(_alike, before, after)) and wrong_now.isdisjoint(before)


def _bare(key: Key) -> Key:
    return replace(key, unit=Words(), accepted=(), matches=(), in_order=False)


def _accepted(key: Key) -> set[str]:
    return {text for each in key.accepted for text in (each.text, each.text_hi) if text}


def _answers(content: Content) -> list[Words]:
    """Where no option is marked right, the answer is the order of them all, or their matches."""
    key = content.key
    options = [content.options[index] for index in key.right] or content.options
    return [*options, *key.matches[: len(options)], key.unit]


def _alike(old: Words, new: Words) -> bool:
    in_one_language = old.text == new.text != "" or old.text_hi == new.text_hi != ""
    return old == new or (in_one_language and _figures(old) == _figures(new))


def _figures(words: Words) -> list[list[str]]:
    return [sorted(re.findall(r"\d+", text)) for text in (words.text, words.text_hi)]
