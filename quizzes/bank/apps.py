from django.apps import AppConfig


class BankConfig(AppConfig):
    name = "quizzes.bank"

    def ready(self) -> None:
        from quizzes.bank import notices  # noqa: F401
