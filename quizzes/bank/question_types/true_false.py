from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.errors import Refusal
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Shape
from quizzes.bank.question_types.base import Columns, Fields, Rows
from quizzes.bank.question_types.choice import Choice
from quizzes.bank.question_types.files import FULL, GiftAnswers, GiftWriter, SheetRow, XmlQuestion
from quizzes.bank.wording import truth_of


class TrueFalse(Choice):
    code = "true_false"
    label = _("True or false")
    how = _("The candidate says whether a statement is true.")
    usual_options = TRUE_AND_FALSE
    is_shuffled = can_keep_order = False
    sheet_names = "True or false, TF, Yes/No, सही/गलत, सही या गलत, सत्य/असत्य"
    no_options_in_sheet = _("Write True or False.")
    moodle_names = ("truefalse",)
    gift_sign = "TRUE"

    def fault(self, content: Content) -> StrOrPromise | None:
        if len(content.options) != 2:
            return _("A true or false question has two options.")
        return super().fault(content)

    def editor_columns(self, content: Content) -> Columns:
        return []

    def editor_fields(self, content: Content, row_labels: list[StrOrPromise]) -> Fields:
        return super().editor_fields(content, [str(each) for each in content.options or TRUE_AND_FALSE])

    def from_editor(self, before: Content, rows: Rows, given: dict[str, Any]) -> Shape:
        return self.code, before.options or TRUE_AND_FALSE, Key(right=tuple(given["right"]))

    def from_sheet(self, row: SheetRow) -> Shape | None:
        if row.answer and len(row.options()) == 2 and len(right := row.right()) == 1:
            return self.code, tuple(row.options().values()), Key(right=right)
        return None

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        truths = {truth_of(question.text(each)) for each, weight in question.weighted() if weight >= FULL}
        if truths not in ({True}, {False}):
            raise Refusal("bad_question", _("Give full marks to either true or false."))
        return from_truth(True in truths)

    def from_gift(self, answers: GiftAnswers) -> Shape:
        return from_truth(answers.without_feedback(answers.text).upper().startswith("T"))

    def as_gift(self, content: Content, write: GiftWriter) -> Iterable[str]:
        truth = truth_of(str(content.options[content.key.right[0]]))
        return super().as_gift(content, write) if truth is None else ["TRUE" if truth else "FALSE"]

    def from_shipped(self, entry: dict[str, Any]) -> Shape:
        return from_truth(entry["answer"])


def from_truth(is_true: bool) -> Shape:
    return TrueFalse.code, TRUE_AND_FALSE, Key(right=(0 if is_true else 1,))
