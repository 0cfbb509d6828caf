"""The question or two that show a circular was read."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from core.errors import Refusal

MOST_QUESTIONS, MOST_OPTIONS = 2, 5
LONGEST_LINE = 300


@dataclass(frozen=True)
class Question:
    text: str
    options: Sequence[str]
    # Counted from 1.
    right: int
    text_hi: str = ""
    options_hi: Sequence[str] = ()


def faults_in(question: Question) -> dict[str, str]:
    """By the name of the field at fault."""
    faults, options = {}, question.options
    if not question.text:
        faults["text"] = _("Write the question.")
    if not 2 <= len(set(options)) == len(options) <= MOST_OPTIONS:
        faults["options"] = _("Give 2 to %(most)s different options.") % {"most": MOST_OPTIONS}
    elif not 1 <= question.right <= len(options):
        faults["right"] = _("Give the number of the right option, from 1 to %(most)s.") % {
            "most": len(options)
        }
    if len(question.options_hi) not in (0, len(options)):
        faults["options_hi"] = _("Give the same options in Hindi, in the same order, or none.")
    return faults


def check_questions(questions: Sequence[Question]) -> None:
    if len(questions) > MOST_QUESTIONS:
        raise Refusal("bad_question", _("A circular can have two questions at most."), field="questions")
    for question in questions:
        for fault in faults_in(question).values():
            raise Refusal("bad_question", fault, field="questions")
