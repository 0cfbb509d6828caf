from django.apps import AppConfig


class MedicalsConfig(AppConfig):
    name = "competency.medicals"

    def ready(self) -> None:
        from competency.medicals import notices, receivers  # noqa: F401
