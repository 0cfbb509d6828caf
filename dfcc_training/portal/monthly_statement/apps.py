from django.apps import AppConfig


class MonthlyStatementConfig(AppConfig):
    name = "dfcc_training.portal.monthly_statement"

    def ready(self) -> None:
        from dfcc_training.portal.monthly_statement import auditing, notices  # noqa: F401
