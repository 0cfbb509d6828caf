from django.apps import AppConfig


class AssurancesConfig(AppConfig):
    name = "competency.assurances"

    def ready(self) -> None:
        from competency.assurances import notices  # noqa: F401
