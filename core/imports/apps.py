from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class ImportsConfig(AppConfig):
    name = "core.imports"

    def ready(self) -> None:
        from core.imports import notices  # noqa: F401

        autodiscover_modules("importing")
