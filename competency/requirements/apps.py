from django.apps import AppConfig


class RequirementsConfig(AppConfig):
    name = "competency.requirements"

    def ready(self) -> None:
        from competency.requirements import notices  # noqa: F401
        from competency.requirements.registry import requirements

        # So that a faulty list stops the start, and not the first duty.
        requirements()
