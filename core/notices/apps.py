from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "core.notices"

    def ready(self) -> None:
        from core.notices import notices, receivers  # noqa: F401
        from core.notices.devices import receivers as of_devices  # noqa: F401
