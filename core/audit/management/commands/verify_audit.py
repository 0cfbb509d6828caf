from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from core.audit import heads, services
from core.audit.management.checks import check_migrated, check_set_up, plain_errors


class Command(BaseCommand):
    help = "Checks that the audit trail is intact and that the records agree with it."

    def add_arguments(self, parser: CommandParser) -> None:
        about = "A verification code from a mail, to check against. It can be given more than once."
        parser.add_argument("--head", action="append", default=[], metavar="NUMBER:HASH", help=about)

    def handle(self, head: list[str], **options: Any) -> None:
        with plain_errors("Nothing was verified."):
            check_set_up()
            check_migrated()
            verification = services.verify(given=[heads.parse(text) for text in head])
        for finding in verification.findings.all():
            self.stdout.write(finding.text)
        if verification.fault_count:
            raise CommandError(f"Faults found: {verification.fault_count}.")
        self.stdout.write(f"The ledger is whole ({verification.entries} entries), and the records agree.")
        if verification.head:
            self.stdout.write(f"Head: {verification.head}")
