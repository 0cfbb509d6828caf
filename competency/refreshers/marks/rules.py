"""How a trainee's result follows from the terms of the course's kind."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _

from competency.refreshers.rules import CourseResult
from core.errors import Refusal
from core.text import latin_digits, match_key, tidy_copied

# What a cell holds, in every language: a day's attendance, and a paper that was not sat.
PRESENT, ABSENT, MISSED = "P", "A", "AB"
_PRESENT = {"p", "present", "उ", "उपस्थित"}
_ABSENT = {"a", "ab", "abs", "absent", "अ", "अनु", "अनुपस्थित"}
_NUMBER = re.compile(r"[0-9]{1,4}(\.[0-9]{1,2})?")


def written(marks: Decimal | None) -> str:
    return MISSED if marks is None else f"{marks.normalize():f}"


def number(cell: str) -> Decimal | None:
    return None if cell in ("", MISSED) else Decimal(cell)


def read_attendance(typed: str) -> str:
    if not (text := tidy_copied(typed)):
        return ""
    if match_key(text) not in _PRESENT | _ABSENT:
        raise Refusal("bad_attendance", _("Type P for present or A for absent."))
    return PRESENT if match_key(text) in _PRESENT else ABSENT


def read_marks(typed: str, maximum: int) -> str:
    """Per cents, fractions and commas are refused, since each can be read in two ways."""
    if not (text := latin_digits(tidy_copied(typed))):
        return ""
    if match_key(text) in _ABSENT:
        return MISSED
    if not _NUMBER.fullmatch(text) or Decimal(text) > maximum:
        message = _(
            "“%(text)s” is not a mark from 0 to %(most)s with two decimals at most, or AB for absent."
        )
        raise Refusal("bad_marks", message % {"text": text[:20], "most": maximum})
    return written(Decimal(text))


def scaled(score: int, out_of: int, maximum: int) -> str:
    """Rounded down, so that rounding never makes a pass."""
    return written(Decimal(score * maximum * 100 // out_of) / 100)


@dataclass(frozen=True)
class Score:
    """One paper of one trainee."""

    maximum: int
    pass_mark: int
    # A number, `MISSED`, or empty.
    marks: str = ""
    # A safety-critical question or item failed it, whatever the marks.
    critical: bool = False

    @property
    def failed(self) -> bool:
        return (marks := number(self.marks)) is not None and (self.critical or marks < self.pass_mark)

    @property
    def passed(self) -> bool:
        return number(self.marks) is not None and not self.failed


@dataclass(frozen=True)
class Presence:
    """A day on which nobody was marked, such as a Sunday, was not held."""

    present: int
    held: int
    needed: int
    unmarked: int = 0

    @property
    def percent(self) -> int | None:
        return 100 * self.present // self.held if self.held else None

    @property
    def is_enough(self) -> bool:
        return 100 * self.present >= self.needed * self.held

    @property
    def is_known(self) -> bool:
        return not self.needed or (self.held > 0 and not self.unmarked)


def outcome_of(presence: Presence, scores: Sequence[Score]) -> CourseResult | None:
    """None while something that it depends on is not entered. Absence never hides a failed paper."""
    if not presence.is_known or (presence.is_enough and not all(each.marks for each in scores)):
        return None
    if any(each.failed for each in scores):
        return CourseResult.FAILED
    if presence.is_enough and all(each.passed for each in scores):
        return CourseResult.PASSED
    return CourseResult.ABSENT


def percent_of(scores: Sequence[Score]) -> int | None:
    """Of all the papers together, if all were sat."""
    marks = [got for each in scores if (got := number(each.marks)) is not None]
    if not scores or len(marks) < len(scores):
        return None
    return int(100 * sum(marks) // sum(each.maximum for each in scores))


def paper_to_resit(presence: Presence, scores: Sequence[Score]) -> int | None:
    """The position of the one paper that stands between the trainee and a pass."""
    lacking = [at for at, each in enumerate(scores) if not each.passed]
    return lacking[0] if presence.is_enough and len(lacking) == 1 else None
