from quizzes.attempts.models.attempt import Answer, Attempt, Result
from quizzes.attempts.models.quiz import EXAMINERS, Assignment, Mode, Quiz, QuizPart, Review, Sitting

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
