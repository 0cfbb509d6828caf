from typing import Any

from django.core.management import BaseCommand

from core.audit.ledger import System
from quizzes.bank import shipped


class Command(BaseCommand):
    help = (
        "Loads the shipped rules, questions, tests and checklists. It keeps local edits, and may be repeated."
    )

    def handle(self, **options: Any) -> None:
        count = shipped.load(System.COMMAND_LINE)
        if options["verbosity"]:
            self.stdout.write(f"The rule book is loaded. Questions added or renewed: {count}.")
