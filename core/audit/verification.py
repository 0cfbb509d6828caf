"""Checks that the chain is whole, and that the records are as it last saw them."""

import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from django.apps import apps
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from core.audit import chain, guards, heads, records
from core.audit.faults import Fault
from core.audit.heads import Head
from core.audit.models import Ledgered
from core.audit.snapshot import reading

log = logging.getLogger(__name__)
MOST_KEPT = 1000
Checker = Callable[[], Iterator[Fault]]
_checkers: list[Checker] = []


@dataclass
class AuditReport:
    head: Head | None
    chain_whole: bool = True
    count: int = 0
    # The first of them, so that memory stays flat.
    faults: list[Fault] = field(default_factory=list)

    def add(self, fault: Fault) -> None:
        self.count += 1
        if len(self.faults) < MOST_KEPT:
            self.faults.append(fault)

    def run(self, check: Callable[..., Iterator[Fault]], *args: object) -> None:
        """Damaged data may stop one check. That is a fault too, and must not silence the rest."""
        try:
            with transaction.atomic():
                for fault in check(*args):
                    self.add(fault)
        except Exception:
            name = f"{check.__module__}.{check.__name__}"
            log.exception("The check %s could not finish.", name)
            self.add(Fault(_("The check %(name)s could not finish. See the server's log."), {"name": name}))


def register(checker: Checker) -> None:
    """For what the ledger holds only by its hash, or what is derived from it. Call it in an `auditing.py`."""
    if checker not in _checkers:
        _checkers.append(checker)


def examine(given: Sequence[Head] = ()) -> AuditReport:
    """Writes nothing. `given` are heads from outside, such as a mail."""
    # Read before the snapshot: a head noted after it would look like a cut tail.
    noted = list(heads.recorded())
    with reading():
        outcome = AuditReport(heads.current())
        outcome.run(chain.link_faults)
        outcome.run(chain.head_faults, [*filter(None, noted), *given], outcome.head)
        outcome.chain_whole = not outcome.count
        if None in noted:
            line = {"number": noted.index(None) + 1}
            outcome.add(Fault(_("Line %(number)s of the file of verification codes cannot be read."), line))
        outcome.run(guards.faults)
        for model in apps.get_models():
            if issubclass(model, Ledgered):
                outcome.run(records.faults, model)
        for checker in _checkers:
            outcome.run(checker)
    return outcome


def faults() -> list[str]:
    return [str(fault) for fault in examine().faults]
