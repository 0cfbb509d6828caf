from django.apps import AppConfig


class PortalConfig(AppConfig):
    name = "dfcc_training.portal"

    def ready(self) -> None:
        from dfcc_training.portal import qualification_effects, receivers  # noqa: F401
