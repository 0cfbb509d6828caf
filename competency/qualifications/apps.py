from django.apps import AppConfig


class QualificationsConfig(AppConfig):
    name = "competency.qualifications"

    def ready(self) -> None:
        from competency.qualifications import notices  # noqa: F401
