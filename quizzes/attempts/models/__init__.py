from quizzes.attempts.models.attempt import Answer, Attempt
from quizzes.attempts.models.printed import PrintedPaper
from quizzes.attempts.models.quiz import (
    EXAMINERS,
    SETTERS,
    Assignment,
    BlueprintAct,
    Mode,
    Quiz,
    QuizPart,
    Review,
)
from quizzes.attempts.models.result import Cause, Regrade, Result
from quizzes.attempts.models.sitting import CodeTry, Sitting
from quizzes.attempts.models.supervision import AddedTime, LateDecision

__all__ = [
    "EXAMINERS",
    "SETTERS",
    "AddedTime",
    "Answer",
    "Assignment",
    "Attempt",
    "BlueprintAct",
    "Cause",
    "CodeTry",
    "LateDecision",
    "Mode",
    "PrintedPaper",
    "Quiz",
    "QuizPart",
    "Regrade",
    "Result",
    "Review",
    "Sitting",
]
