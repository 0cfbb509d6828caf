from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Key, Shape, Words, offered, place_among, words_of
from quizzes.bank.question_types.base import Columns, Lines, Rows
from quizzes.bank.question_types.files import (
    GiftAnswers,
    GiftWriter,
    Losses,
    SheetRow,
    XmlQuestion,
    shipped_words,
)
from quizzes.bank.question_types.paired import Paired

_UNMATCHED = _("Give each item its match.")


class Matching(Paired):
    code = "matching"
    label = _("Matching")
    template = "bank/question_types/matching.html"
    how = _("The candidate pairs each item. A match with no item is a wrong choice.")
    hint = _("Choose one match for each.")
    printed_hint = _("In each box, write the number of its match.")
    incomplete = _("Choose a match for every item.")
    has_matches = exports_to_gift = True
    sheet_names = "Match, Match the following, मिलान"
    moodle_names = ("matching", "match")
    gift_sign = "->"

    def fault(self, content: Content) -> StrOrPromise | None:
        return None if len(content.key.matches) >= len(content.options) else _UNMATCHED

    def editor_columns(self, content: Content) -> Columns:
        return [
            ("option", _("Item %(number)s"), content.options),
            ("match", _("Match %(number)s"), content.key.matches),
        ]

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        if lone := [index for index, (item, match) in enumerate(rows) if item and not match]:
            raise Refusal("bad_question", _UNMATCHED, field=f"match{lone[0]}_en")
        return from_pairs([(item, match) for item, match in rows if match])

    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        return {"right": [matches.index(content.key.matches[index]) for index in order]}

    def lines(self, question: Json, response: Any) -> Lines:
        pairs = zip(question["options"], response, strict=True)
        return [(words_of(item), words_of(question["matches"][to])) for item, to in pairs if to is not None]

    def rekeyed(self, content: Content, given: Key) -> Content:
        matches, right = offered(content), given.right
        if len(right) != len(content.options) or not set(right) <= set(range(len(matches))):
            raise Refusal("bad_question", _UNMATCHED)
        spare = (match for index, match in enumerate(matches) if index not in right)
        return replace(
            content, key=replace(content.key, matches=(*(matches[index] for index in right), *spare))
        )

    def right_in(self, other: Content, corrected: Content) -> list[int]:
        places = [place_among(option, corrected.options) for option in other.options]
        return [place_among(corrected.key.matches[place], offered(other)) for place in places]

    def from_sheet(self, row: SheetRow) -> Shape | None:
        options, matches = row.options(), row.series("match")
        if not (options and matches):
            return None
        if row.answer:
            message = _("Leave the answer empty, and put each option's match under the same letter.")
            raise row.row.error("answer", message)
        paired = [matches.pop(place, Words()) for place in options]
        return self.code, tuple(options.values()), Key(matches=(*paired, *matches.values()))

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        pairs = question.element.iterfind("subquestion")
        return from_pairs([(question.words(each), question.words(each.find("answer"))) for each in pairs])

    def from_gift(self, answers: GiftAnswers) -> Shape:
        return from_pairs([answers.pair(text) for text, _weight in answers.weighted(answers.text)])

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        return [
            f"={write.text(item or Words())} -> {write.match(to or Words())}" for item, to in content.pairs
        ]

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        pairs = [(pair["item"], pair["match"]) for pair in entry["pairs"]]
        pairs += [({}, spare) for spare in entry.get("spare", [])]
        return from_pairs([shipped_words(*pair) for pair in pairs])

    def tidied(self, content: Content, reading: Losses) -> Content:
        options, matches = content.options, content.key.matches
        pairs = dict.fromkeys(zip(options, matches, strict=False))
        if len(matches) < len(options) or len(pairs) == len(options):
            return content
        reading.lose(_("A pair that is given twice is kept once."))
        key = replace(content.key, matches=(*(match for _item, match in pairs), *matches[len(options) :]))
        return replace(content, options=tuple(item for item, _match in pairs), key=key)


def from_pairs(pairs: Sequence[tuple[Words, ...]]) -> Shape:
    """A match with no item is a spare one."""
    matches = [match for item, match in pairs if item] + [match for item, match in pairs if not item]
    return Matching.code, tuple(item for item, _match in pairs if item), Key(matches=tuple(matches))
