from django.apps import AppConfig


class PracticeConfig(AppConfig):
    name = "quizzes.practice"

    def ready(self) -> None:
        from quizzes.bank import pictures

        pictures.register(lambda user, versions: versions.filter(turn__round__person=user).exists())
