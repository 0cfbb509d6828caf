from django.apps import AppConfig


class ExtensionsConfig(AppConfig):
    name = "competency.extensions"

    def ready(self) -> None:
        from competency.extensions import notices, receivers  # noqa: F401
