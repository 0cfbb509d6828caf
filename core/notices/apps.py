from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class NoticesConfig(AppConfig):
    name = "core.notices"

    def ready(self) -> None:
        # Every app's kinds of notice, and its answers to the signals of lower floors.
        autodiscover_modules("notices", "receivers")
