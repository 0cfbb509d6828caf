from django.apps import AppConfig


class RulebookConfig(AppConfig):
    name = "quizzes.rulebook"

    def ready(self) -> None:
        from quizzes.rulebook import notices  # noqa: F401
