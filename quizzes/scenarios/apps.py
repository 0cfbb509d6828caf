from importlib import import_module

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class ScenariosConfig(AppConfig):
    name = "quizzes.scenarios"

    def ready(self) -> None:
        import_module("quizzes.scenarios.situations")
        # An app on a higher floor registers its own from a module of this name.
        autodiscover_modules("scenarios")
