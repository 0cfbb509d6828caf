from django.apps import AppConfig


class BankConfig(AppConfig):
    name = "quizzes.bank"

    def ready(self) -> None:
        from quizzes.bank import notices, receivers  # noqa: F401
