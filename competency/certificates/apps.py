from django.apps import AppConfig


class CertificatesConfig(AppConfig):
    name = "competency.certificates"

    def ready(self) -> None:
        from competency.certificates import notices, receivers  # noqa: F401
