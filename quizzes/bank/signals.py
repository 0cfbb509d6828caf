from django.dispatch import Signal

# Sent inside the transaction that loads the shipped rules and questions, so that quizzes can follow.
shipped_loaded = Signal()
