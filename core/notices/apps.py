from importlib import import_module
from pathlib import Path

from django.apps import AppConfig, apps
from django.utils.module_loading import autodiscover_modules


class NoticesConfig(AppConfig):
    name = "core.notices"

    def ready(self) -> None:
        # Every app's kinds of notice, and its answers to the signals of lower floors.
        autodiscover_modules("notices", "receivers")
        # Also the kinds of an app's parts: a worker words them for mail, and loads no view.
        for app in apps.get_app_configs():
            for path in sorted(Path(app.path).glob("*/notices.py")):
                import_module(f"{app.name}.{path.parent.name}.notices")
