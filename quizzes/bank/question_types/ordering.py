import re
from dataclasses import replace
from operator import itemgetter
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Key, Shape, Words, place_among, words_of
from quizzes.bank.question_types.base import Columns, Given, Lines, Rows, first_column
from quizzes.bank.question_types.files import GiftAnswers, SheetRow, XmlQuestion, shipped_words
from quizzes.bank.question_types.paired import Paired

# After ">": how many items to show, then settings such as "RANDOM VERTICAL ABSOLUTE_POSITION SHOW abc".
_GIFT_SETTINGS = re.compile(
    r">\s*\d*(?:\s*\b(?:ALL|EXACT|RANDOM|REL|CONTIG(?:UOUS)?|HORI(?:ZONTAL)?|VERT(?:ICAL)?"
    r"|ABS(?:OLUTE)?|RELATIVE|[A-Z]+(?:_[A-Z]+)+|SHOW|HIDE)\b)*"
    r"(?:[ \t]+(?:[HV01]|TRUE|FALSE|YES|NO|none|123|abc|ABCD|iii|IIII)\b"
    r"|[ \t]+[A-Z_]+(?=.*\n))*"
)


class Ordering(Paired):
    code = "ordering"
    label = _("Ordering")
    template = "bank/question_types/ordering.html"
    how = _("Write the steps in the right order. The candidate gets them shuffled.")
    hint = _("Give each a different place. 1 comes first.")
    printed_hint = _("In each box, write its place. 1 comes first.")
    incomplete = _("Give every item a different place.")
    order_is_key = True
    sheet_names = "Order, Sequence, क्रम"
    moodle_names = ("ordering",)
    gift_sign = ">"
    not_in_gift = _("GIFT has no ordering questions, so this one is left out: “%(text)s”")

    def fault(self, content: Content) -> StrOrPromise | None:
        return None

    def editor_columns(self, content: Content) -> Columns:
        return [("option", _("Step %(number)s"), content.options)]

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        return self.code, tuple(first_column(rows).values()), Key()

    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        return {"right": order}

    def is_complete(self, question: Json, response: Given) -> bool:
        return super().is_complete(question, response) and len(set(response)) == len(response)

    def lines(self, question: Json, response: Any) -> Lines:
        placed = [pair for pair in zip(response, question["options"], strict=True) if pair[0] is not None]
        return [(Words(str(place + 1)), words_of(item)) for place, item in sorted(placed, key=itemgetter(0))]

    def rekeyed(self, content: Content, given: Key) -> Content:
        places = list(range(len(content.options)))
        if sorted(given.right) != places:
            raise Refusal("bad_question", _("Give each item a place of its own."))
        return replace(content, options=tuple(content.options[given.right.index(place)] for place in places))

    def right_in(self, other: Content, corrected: Content) -> list[int]:
        return [place_among(option, corrected.options) for option in other.options]

    def from_sheet(self, row: SheetRow) -> Shape | None:
        if not (options := row.options()):
            return None
        order = row.named() if row.answer else tuple(options)
        if row.answer and len(order) < 2:
            return None
        if sorted(order) != list(options):
            raise row.row.error("answer", _("Name every option once, in the right order, as C, A, B."))
        return self.code, tuple(options[place] for place in order), Key()

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        """Here an answer's fraction is its place."""
        steps = sorted(question.weighted(), key=itemgetter(1))
        return self.code, tuple(question.words(each) for each, _place in steps), Key()

    def from_gift(self, answers: GiftAnswers) -> Shape:
        steps = filter(str.strip, _GIFT_SETTINGS.sub("", answers.text, count=1).split("\n"))
        return self.code, tuple(map(answers.words, steps)), Key()

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        return self.code, shipped_words(*entry["steps"]), Key()
