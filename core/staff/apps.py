from django.apps import AppConfig


class StaffConfig(AppConfig):
    name = "core.staff"

    def ready(self) -> None:
        import core.staff.orders.effect
        import core.staff.orders.receivers  # noqa: F401
