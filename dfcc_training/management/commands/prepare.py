from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from dfcc_training import preparing, serving


class Command(BaseCommand):
    help = (
        "Migrates and loads the rule book, for gunicorn and Celery. Until there is an administrator, it "
        "prints a link that makes one. With --verbosity 0 it prints nothing, so the link stays out of logs."
    )

    def handle(self, verbosity: int, **options: Any) -> None:
        preparing.prepare()
        if verbosity:
            address = settings.BASE_URL or f"http://{serving.LOOPBACK}:{serving.DEFAULT_PORT}"
            self.stdout.write(f"The database is ready.\n{serving.invitation(address)}")
