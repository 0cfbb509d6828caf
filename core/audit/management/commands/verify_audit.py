from typing import Any

from django.core.management import BaseCommand, CommandError

from core.audit import verification
from core.audit.models import Entry


class Command(BaseCommand):
    help = "Checks that the ledger is whole and that the records agree with it."

    def handle(self, **options: Any) -> None:
        found = 0
        for fault in verification.faults():
            self.stdout.write(fault)
            found += 1
        if found:
            raise CommandError(f"Faults found: {found}.")
        self.stdout.write(f"The ledger is whole ({Entry.objects.count()} entries), and the records agree.")
