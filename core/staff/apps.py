from django.apps import AppConfig


class StaffConfig(AppConfig):
    name = "core.staff"

    def ready(self) -> None:
        import core.staff.orders.effect  # noqa: F401
