from django.apps import AppConfig


class AttemptsConfig(AppConfig):
    name = "quizzes.attempts"

    def ready(self) -> None:
        from quizzes.attempts.shipped import load_quizzes
        from quizzes.bank.signals import shipped_loaded

        shipped_loaded.connect(load_quizzes)
