from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from quizzes.bank.content import Key, Shape, Words
from quizzes.bank.question_types.choice import Choice
from quizzes.bank.question_types.files import FULL, WEIGHTS, GiftAnswers, Losses, XmlQuestion
from quizzes.bank.question_types.multiple import Multiple


class Single(Choice):
    code = "single"
    label = _("One right option")
    how = _("The candidate chooses one option. Make the wrong ones real mistakes.")
    sheet_names = (
        "Single choice, Single answer, One right option, MCQ, Multiple choice, Multichoice, Objective, "
        "Choice, बहुविकल्पीय, वस्तुनिष्ठ"
    )
    moodle_names = ("multichoice",)
    gift_sign = "~"

    def from_moodle_xml(self, question: XmlQuestion) -> Shape:
        weighted = [(question.words(each), weight) for each, weight in question.weighted()]
        code, options, key = from_weighted(weighted, question.reading)
        in_order = question.text(question.element.find("shuffleanswers")).lower() in ("0", "false")
        return code, options, replace(key, in_order=in_order)

    def from_gift(self, answers: GiftAnswers) -> Shape:
        weighted = [(answers.words(text), weight) for text, weight in answers.weighted(answers.text)]
        return from_weighted(weighted, answers.reading)


def single_or_multiple(options: tuple[Words, ...], right: tuple[int, ...]) -> Shape:
    """A file tells the two apart only by how many options are right."""
    return Multiple.code if len(right) > 1 else Single.code, options, Key(right=right)


def from_weighted(answers: Sequence[tuple[Words, Decimal]], reading: Losses) -> Shape:
    """Options with full marks are right. Where none has them, all that earn something are needed."""
    weights = [weight for _words, weight in answers]
    full = [index for index, weight in enumerate(weights) if weight >= FULL]
    right = full or [index for index, weight in enumerate(weights) if weight > 0]
    if set(weights) - {0, FULL}:
        reading.lose(WEIGHTS)
    if len(full) > 1:
        reading.lose(_("Several options have full marks. Here a candidate must choose all of them."))
    return single_or_multiple(tuple(words for words, _weight in answers), tuple(right))
