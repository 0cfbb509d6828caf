"""Every type of question. `base.py` states what a type must do."""

from typing import Any

from django.db.models import TextChoices

from quizzes.bank.question_types.base import QuestionType
from quizzes.bank.question_types.matching import Matching
from quizzes.bank.question_types.multiple import Multiple
from quizzes.bank.question_types.numeric import Numeric
from quizzes.bank.question_types.ordering import Ordering
from quizzes.bank.question_types.short import Short
from quizzes.bank.question_types.single import Single
from quizzes.bank.question_types.true_false import TrueFalse

TYPES: dict[str, QuestionType] = {
    each.code: each
    for each in (Single(), Multiple(), TrueFalse(), Numeric(), Short(), Matching(), Ordering())
}
# The same list, as the choices of a field.
Type: Any = TextChoices("Type", {code.upper(): (code, each.label) for code, each in TYPES.items()})  # type: ignore[call-overload]
