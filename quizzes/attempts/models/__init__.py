from quizzes.attempts.models.attempt import Answer, Attempt
from quizzes.attempts.models.quiz import EXAMINERS, Assignment, Mode, Quiz, QuizPart, Review
from quizzes.attempts.models.result import Result
from quizzes.attempts.models.sitting import Sitting

__all__ = [
    "EXAMINERS",
    "Answer",
    "Assignment",
    "Attempt",
    "Mode",
    "Quiz",
    "QuizPart",
    "Result",
    "Review",
    "Sitting",
]
