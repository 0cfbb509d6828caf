from quizzes.attempts.models.attempt import Answer, Attempt
from quizzes.attempts.models.quiz import EXAMINERS, Assignment, Mode, Quiz, QuizPart, Review
from quizzes.attempts.models.result import Cause, Regrade, Result
from quizzes.attempts.models.sitting import Sitting

__all__ = [
    "EXAMINERS",
    "Answer",
    "Assignment",
    "Attempt",
    "Cause",
    "Mode",
    "Quiz",
    "QuizPart",
    "Regrade",
    "Result",
    "Review",
    "Sitting",
]
