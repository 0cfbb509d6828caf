from django.apps import AppConfig


class LedgerConfig(AppConfig):
    name = "dfcc_training.portal.ledger"

    def ready(self) -> None:
        from dfcc_training.portal.ledger import notices, receivers  # noqa: F401
