"""A blueprint as a value, and what makes one sound."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from core.errors import Refusal
from quizzes.attempts.models import Mode, Quiz, Review
from quizzes.rulebook.models import Rule

LONGEST_PAPER = 100
MOST_MINUTES = 360
MOST_TRIES = 100
DEFAULT_PASS_MARK = 60


@dataclass(frozen=True)
class Part:
    # Empty for any rule.
    rule: Rule | None = None
    questions: int = 0
    scenarios: int = 0


@dataclass(frozen=True)
class Terms:
    title: str
    mode: str
    parts: Sequence[Part]
    title_hi: str = ""
    cadre: str = ""
    minutes: int | None = None
    pass_mark: int = DEFAULT_PASS_MARK
    critical_fails: bool = False
    tries: int | None = None
    opens_at: datetime | None = None
    closes_at: datetime | None = None
    review: str = Review.ON_FINISHING
    assigned_only: bool = False
    exam_only_share: int = 0

    @classmethod
    def of(cls, quiz: Quiz) -> "Terms":
        parts = [Part(part.rule, part.questions, part.scenarios) for part in quiz.parts.all()]
        return cls(parts=parts, **{name: getattr(quiz, name) for name in COLUMNS})

    @property
    def columns(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in COLUMNS}

    def check(self) -> None:
        if not self.title.strip():
            raise Refusal("no_title", _("Give the test a title."), field="title")
        if self.opens_at and self.closes_at and self.closes_at <= self.opens_at:
            raise Refusal("closes_first", _("It must close after it opens."), field="closes_at")
        self._check_mode()
        self._check_numbers()
        self._check_parts()

    def _check_mode(self) -> None:
        if self.mode == Mode.EXAM:
            if self.minutes is None:
                raise Refusal("exam_untimed", _("An exam needs a time limit."), field="minutes")
        elif self.critical_fails:
            message = _("Only an exam can be failed on a safety-critical question.")
            raise Refusal("exams_only", message, field="critical_fails")
        elif self.exam_only_share:
            message = _("Practice never shows a question that is for exams only. Leave this empty.")
            raise Refusal("exams_only", message, field="exam_only_share")
        elif self.review == Review.AFTER_SITTING:
            raise Refusal(
                "exams_only", _("Practice has no exam session. Choose another time."), field="review"
            )

    def _check_numbers(self) -> None:
        if not 0 <= self.exam_only_share <= 100:
            message = _("Give a number from 1 to %(most)s.") % {"most": 100}
            raise Refusal("out_of_range", message, field="exam_only_share")
        for name, most in (("minutes", MOST_MINUTES), ("tries", MOST_TRIES), ("pass_mark", 100)):
            if (number := getattr(self, name)) is not None and not 1 <= number <= most:
                message = _("Give a number from 1 to %(most)s.") % {"most": most}
                raise Refusal("out_of_range", message, field=name)

    def _check_parts(self) -> None:
        sizes = [part.questions + part.scenarios for part in self.parts]
        if not sizes or min(sizes) < 1:
            message = _("Ask for at least one question or scenario, from each rule that you name.")
            raise Refusal("empty_part", message, field="parts")
        if sum(sizes) > LONGEST_PAPER:
            message = _("A paper holds at most %(most)s questions and scenarios. This one has %(count)s.")
            raise Refusal("too_long", message % {"most": LONGEST_PAPER, "count": sum(sizes)}, field="parts")
        rules = [part.rule for part in self.parts]
        for rule in rules:
            if rules.count(rule) > 1:
                message = _("“%(rule)s” is named twice. Put its numbers in one row.")
                raise Refusal("rule_twice", message % {"rule": rule or _("Any rule")}, field="parts")


COLUMNS = tuple(field.name for field in fields(Terms) if field.name != "parts")
