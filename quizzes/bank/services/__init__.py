from quizzes.bank.services.approving import approve
from quizzes.bank.services.reviewing import bring_back, confirm, retire
from quizzes.bank.services.writing import Draft, add_questions, edit

__all__ = ["Draft", "add_questions", "approve", "bring_back", "confirm", "edit", "retire"]
