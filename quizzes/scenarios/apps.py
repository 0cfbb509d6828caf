from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class ScenariosConfig(AppConfig):
    name = "quizzes.scenarios"

    def ready(self) -> None:
        autodiscover_modules("scenarios")
