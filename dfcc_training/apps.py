from django.apps import AppConfig
from django.conf import settings
from django.db.backends.signals import connection_created

from core.spelling import teach_sqlite
from dfcc_training.jit import turn_off_jit
from dfcc_training.pooling import adapt_to_pooler


class ProjectConfig(AppConfig):
    name = "dfcc_training"

    def ready(self) -> None:
        connection_created.connect(teach_sqlite)
        if "postgresql" in settings.DATABASES["default"]["ENGINE"]:
            # Here, so that a command on SQLite does not wait for psycopg to load.
            from dfcc_training.timestamps import read_timestamps_quickly

            connection_created.connect(adapt_to_pooler)
            connection_created.connect(turn_off_jit)
            connection_created.connect(read_timestamps_quickly)
