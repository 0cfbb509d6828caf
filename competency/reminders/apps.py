from django.apps import AppConfig


class RemindersConfig(AppConfig):
    name = "competency.reminders"

    def ready(self) -> None:
        from competency.reminders import medicals, notices  # noqa: F401
