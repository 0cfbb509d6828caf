from quizzes.bank.services.approving import approve
from quizzes.bank.services.reviewing import bring_back, confirm, retire
from quizzes.bank.services.writing import Draft, add_questions, edit, rekey, write

__all__ = ["Draft", "add_questions", "approve", "bring_back", "confirm", "edit", "rekey", "retire", "write"]
