from django.apps import AppConfig


class RosterConfig(AppConfig):
    name = "competency.roster"

    def ready(self) -> None:
        import competency.roster.stops.receivers
        import competency.roster.training.receivers  # noqa: F401
