"""The records that a plan adds."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from core.audit import ledger
from core.audit.models import Entry
from core.batches import batches
from core.imports import progress
from core.imports.loads import entries_of
from core.imports.records.checks import Found
from core.imports.records.reader import Reader
from core.staff.models import Actor, Person, Place, Policy, Posting, Signature
from core.staff.roles import Role
from core.staff.signing import Fact


class Additions:
    def __init__(self) -> None:
        self._new: defaultdict[Reader[Any], list[Any]] = defaultdict(list)

    def __bool__(self) -> bool:
        return bool(self._new)

    def add(self, found: Iterable[Found]) -> None:
        for each in found:
            self._new[each.reader].append(each.record)

    @property
    def facts(self) -> list[Fact]:
        """Counts alone, since more people may read a signature than a medical result."""
        return [Fact(reader.name, reader.title, len(records)) for reader, records in self._new.items()]

    @property
    def signers(self) -> tuple[Role, ...]:
        return tuple(dict.fromkeys(role for reader in self._new for role in reader.roles))

    def is_touched_by(self, entries: QuerySet[Entry]) -> bool:
        for reader, records in self._new.items():
            changed = entries_of(entries, Person, Posting, *reader.of_a_person)
            about = set(changed.values_list("about_id", flat=True))
            if entries_of(entries, Place, Policy, *reader.of_everyone).exists() or any(
                record.person_id in about for record in records
            ):
                return True
        return False

    def apply(self, actor: Actor, signature: Signature | None) -> None:
        self.write(actor, signature)
        self.announce(actor)

    def write(self, actor: Actor, signature: Signature | None) -> None:
        """Under the lock: a sign-on that was allowed meanwhile must not seem to have ignored them."""
        now = timezone.now()
        for reader, records in self._new.items():
            for batch in progress.saving(batches(records), len(records)):
                _find_newcomers(batch)
                for record in batch:
                    record.source, record.signature, record.entered_at = "import", signature, now
                ledger.create_all(batch, reader.action, actor)

    def announce(self, actor: Actor) -> None:
        """After all is written, so that nobody is judged on half of their records."""
        told: set[int] = set()
        for reader, records in self._new.items():
            people = {record.person_id for record in records} - told
            told |= people
            for batch in batches(sorted(people)):
                reader.announce(batch, actor)


def _find_newcomers(records: list[Any]) -> None:
    """Those whom the same file brings have been saved since the plan was made."""
    if unsaved := [record for record in records if record.person_id is None]:
        ids = {record.person.employee_id for record in unsaved}
        saved = {each.employee_id: each for each in Person.objects.filter(employee_id__among=ids)}
        for record in unsaved:
            record.person = saved[record.person.employee_id]
