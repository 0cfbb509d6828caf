from typing import Any

from django.core.management.base import BaseCommand

from competency.roster.sweep.services import sweep


class Command(BaseCommand):
    help = "Runs the expiry job now: flags lapses, and stops or restores duties."

    def handle(self, *args: Any, **options: Any) -> None:
        swept = sweep()
        self.stdout.write(
            f"Lapses flagged: {swept.lapsed}. Duties blocked: {swept.blocked}. Restored: {swept.restored}."
        )
