from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.module_loading import autodiscover_modules


class AuditConfig(AppConfig):
    name = "core.audit"

    def ready(self) -> None:
        from core import uploads
        from core.audit import guards, installation

        uploads.guards.append(installation.refuse_wrong_folder)
        # Each app's own checks, and the names of its records.
        autodiscover_modules("auditing")
        # Not in a migration: SQLite drops a table's triggers whenever a later one remakes it.
        post_migrate.connect(guards.install, sender=self)
