"""What a type of question must do. `choice`, `typed` and `paired` each do it for one way of answering."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import Content, Json, Key, Response, Shape, Words, place_among
from quizzes.bank.question_types.files import GiftAnswers, GiftWriter, Losses, SheetRow, XmlQuestion

NO_OPTIONS = _("No options were found. Head their columns Option A, Option B and so on.")
Fields = dict[str, forms.Field]
Columns = list[tuple[str, StrOrPromise, tuple[Words, ...]]]
Rows = list[list[Words]]
# A response that is not None.
Given = str | list[int | None]
Lines = list[tuple[Words, ...]]


class QuestionType(ABC):
    """A `question` is one as dealt, and a `key` beside it is the dealt key."""

    # Stored with every question and paper, so it never changes. Ten characters at most.
    code: str
    label: StrOrPromise
    # It has the partials `editor`, `key` and `answer`.
    template: str

    # What is said to the author, on the screen, on a printed paper, and of an answer that is not whole.
    how: StrOrPromise
    hint: StrOrPromise = ""
    printed_hint: StrOrPromise
    incomplete: StrOrPromise

    has_options = True
    has_matches = False
    has_unit = False
    # The options that it has when the author gives none.
    usual_options: tuple[Words, ...] = ()
    is_shuffled = True
    can_keep_order = False
    # The order in which its options are written is the key.
    order_is_key = False
    # The answer is a choice among the options, so it is marked by letter on paper.
    is_choice = False
    takes_several = False
    # An answer that got no mark may be right in other words, so it is listed for an instructor.
    lists_unmatched = False

    # Writing.

    @abstractmethod
    def fault(self, content: Content) -> StrOrPromise | None:
        """Why its key cannot be used."""

    def editor_columns(self, content: Content) -> Columns:
        """The name, label and words of each column of the editor's rows."""
        return []

    def editor_fields(self, content: Content, row_labels: list[StrOrPromise]) -> Fields:
        return {}

    @abstractmethod
    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape: ...

    # Answering and marking.

    @abstractmethod
    def dealt_key(self, content: Content, order: list[int], matches: list[Words]) -> Json:
        """`order` has the written place of each option as shown. `right_response` must be able to read it."""

    @abstractmethod
    def posted(self, question: Json, data: QueryDict, name: str) -> Response: ...

    @abstractmethod
    def clean(self, question: Json, response: Given) -> Response:
        """It runs at every save. It raises `misfit()` for what the paper cannot give."""

    def is_complete(self, question: Json, response: Given) -> bool:
        return True

    def is_right(self, question: Json, key: Json, response: Response) -> bool:
        return bool(response == key["right"])

    @abstractmethod
    def lines(self, question: Json, response: Any) -> Lines:
        """A response read back, a line for each thing chosen or paired."""

    # Entering a printed paper.

    @abstractmethod
    def pen_hint(self, question: Json) -> StrOrPromise: ...

    @abstractmethod
    def from_pen(self, question: Json, typed: str) -> Response: ...

    @abstractmethod
    def as_pen(self, response: Any) -> str: ...

    # Correcting the key.

    @abstractmethod
    def key_fields(self, content: Content) -> Fields: ...

    def key_entered(self, entered: dict[str, Any]) -> dict[str, Any]:
        """From those fields, the arguments of `rekeying.rekeyed`."""
        return entered

    @abstractmethod
    def rekeyed(self, content: Content, given: Key) -> Content: ...

    def right_in(self, other: Content, corrected: Content) -> list[int]:
        """The corrected answer, as a response to another wording of the question."""
        return [place_among(corrected.options[index], other.options) for index in corrected.key.right]

    # Files. A type that has no name or sign in a format is not read from it.

    # Besides its code, with commas between.
    sheet_names = ""
    no_options_in_sheet: StrOrPromise = NO_OPTIONS
    moodle_names: tuple[str, ...] = ()
    gift_sign = ""
    exports_to_gift = False
    not_in_gift = _("GIFT has no questions of this type, so this one is left out: “%(text)s”")

    def from_sheet(self, row: SheetRow) -> Shape | None:
        """For a row that names this type. With None, its options and answer settle the type."""
        return None

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        raise NotImplementedError

    def from_gift(self, answers: GiftAnswers) -> Shape:
        raise NotImplementedError

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        raise NotImplementedError

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        raise NotImplementedError

    def tidied(self, content: Content, reading: Losses) -> Content:
        """What any file held, less what the bank would refuse and can do without."""
        return content


def misfit() -> Refusal:
    message = _("That answer does not fit the question. Reload the paper and answer again.")
    return Refusal("bad_response", message)


def named(words: Iterable[Words]) -> list[tuple[int, str]]:
    """As a field's choices. One that is only a picture goes by its place in the question."""
    return [
        (index, str(each) or _("Picture %(number)s") % {"number": index + 1})
        for index, each in enumerate(words)
    ]


def first_column(rows: Rows) -> dict[int, Words]:
    """By row, without the empty ones."""
    return {index: row[0] for index, row in enumerate(rows) if row[0]}
