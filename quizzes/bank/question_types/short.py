import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.text import match_key, tidy
from quizzes.bank.content import LONGEST_WORDING, Content, Json, Key, Response, Shape, Words, words_from
from quizzes.bank.question_types.base import Columns, Fields, Rows, first_column
from quizzes.bank.question_types.files import (
    GiftAnswers,
    GiftWriter,
    Losses,
    SheetRow,
    XmlQuestion,
    shipped_words,
    with_full_marks,
)
from quizzes.bank.question_types.typed import Typed, gist
from quizzes.bank.wording import words_in

# What a sentence puts round an answer. Not "a", which may name a marker or a station.
_GRAMMAR = re.compile(r"^the (?=\w)|(?<=\w)['’]s\.?$| (?:का|के|की|को)[।.]?$", re.IGNORECASE)


class Short(Typed):
    code = "short"
    label = _("Short answer")
    template = "bank/question_types/short.html"
    how = _("The candidate types a word or two. Case and punctuation do not count.")
    hint = _("Type your answer in English or Hindi.")
    printed_hint = _("Write your answer in English or Hindi.")
    incomplete = _("Type your answer first.")
    lists_unmatched = exports_to_gift = True
    sheet_names = "Short answer, Fill in the blank, Fill in the blanks, रिक्त स्थान, लघु उत्तर"
    moodle_names = ("shortanswer",)
    gift_sign = "="

    def fault(self, content: Content) -> StrOrPromise | None:
        accepted = content.key.accepted
        sound = accepted and all(match_key(each.text + each.text_hi) for each in accepted)
        return None if sound else _("Give at least one accepted answer, in letters or digits.")

    def editor_columns(self, content: Content) -> Columns:
        return [("option", _("Accepted answer %(number)s"), content.key.accepted)]

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        return _accepting(first_column(rows).values())

    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        return {"accepted": [{**vars(each)} for each in content.key.accepted]}

    def is_right(self, question: Json, key: Json, response: Response) -> bool:
        typed = tidy(str(response))
        accepted = {gist(text) for text in _texts(words_from(key["accepted"]))}
        return gist(typed) in accepted or gist(_GRAMMAR.sub("", typed)) in accepted

    def key_fields(self, content: Content) -> Fields:
        lines = (f"{each.text} | {each.text_hi}".removesuffix(" | ") for each in content.key.accepted)
        accepted = forms.CharField(
            label=_("Accepted answers"),
            help_text=_("One on each line. Put | between its English and its Hindi."),
            initial="\n".join(lines),
            max_length=LONGEST_WORDING,
            widget=forms.Textarea({"rows": 3}),
        )
        return {"accepted": accepted}

    def key_entered(self, entered: dict[str, Any]) -> dict[str, Any]:
        """`accept` has the candidates' own answers that were ticked."""
        lines = (line.partition("|") for line in entered["accepted"].splitlines() if line.strip())
        written = [Words(tidy(english), tidy(hindi)) for english, _bar, hindi in lines]
        return {"accepted": [*written, *map(words_in, entered.get("accept", ()))]}

    def rekeyed(self, content: Content, given: Key) -> Content:
        return replace(content, key=replace(content.key, accepted=given.accepted))

    def from_sheet(self, row: SheetRow) -> Shape | None:
        """The accepted answers stand under the options or under the answer, but not under both."""
        if bool(row.options()) == bool(row.answer):
            return None
        return _accepting(row.options().values() or accepted_in(row.answer))

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        weighted = [(question.words(each, plain=True), weight) for each, weight in question.weighted()]
        return from_weighted(weighted, question.reading)

    def from_gift(self, answers: GiftAnswers) -> Shape:
        # What a candidate types is compared as it stands, so "&lt;" here is no entity.
        weighted = [(answers.words(text, "plain"), weight) for text, weight in answers.weighted(answers.text)]
        return from_weighted(weighted, answers.reading)

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        """Each language is an answer of its own."""
        return [f"={write.typed(text)}" for text in dict.fromkeys(_texts(content.key.accepted))]

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        return _accepting(shipped_words(*entry["accepted"]))


def accepted_in(answer: str) -> tuple[Words, ...]:
    return tuple(words_in(each) for each in re.split(r"[|\n]", answer) if each.strip())


def from_weighted(answers: Sequence[tuple[Words, Decimal]], reading: Losses) -> Shape:
    accepted = with_full_marks(answers, reading)
    if any("*" in text for text in _texts(accepted)):
        reading.lose(_("A * in an answer does not stand for other letters here."))
    return _accepting(accepted)


def _accepting(accepted: Iterable[Words]) -> Shape:
    return Short.code, (), Key(accepted=tuple(accepted))


def _texts(accepted: Iterable[Words]) -> list[str]:
    return [text for each in accepted for text in (each.text, each.text_hi) if text]
