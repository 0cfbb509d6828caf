"""The only way to a turn's key, for pages and API alike."""

from dataclasses import dataclass

from core.staff.models import Person
from quizzes.bank.content import Words
from quizzes.bank.marking import right_response
from quizzes.bank.showing import Shown
from quizzes.practice.models import Turn
from quizzes.practice.permissions import check_feedback
from quizzes.practice.syllabus import syllabus_of
from quizzes.scenarios.registry import ever_confirmed


@dataclass(frozen=True)
class Feedback:
    turn: Turn
    given: Shown
    right: Shown
    explanation: Words
    # Model-written, and no instructor has approved it.
    unreviewed: bool


def feedback_on(reader: Person, turn: Turn) -> Feedback:
    check_feedback(reader, turn, syllabus_of(reader))
    if version := turn.version:
        unreviewed = version.model_written and not hasattr(version, "approval")
    else:
        unreviewed = turn.scenario not in ever_confirmed()
    given, right = (Shown(turn.question, each) for each in (turn.response, right_response(turn.key)))
    return Feedback(turn, given, right, Words(**turn.explanation), unreviewed)
