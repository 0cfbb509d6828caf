"""All that the requirements know of a person, and the one verdict on it."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from itertools import pairwise
from typing import Any

from competency.requirements.registry import owner_of, requirements
from competency.requirements.rules import FOR_EVER, Gap, OnRecord, Requirement, Work
from core.audit.copies import Copies
from core.batches import batches

Entries = dict[Requirement[Any], list[OnRecord[Any]]]


class ServiceRecord:
    """As it stands now, or with `known_at` as it stood then."""

    __slots__ = ("_entries", "_facts")

    def __init__(self, entries: Entries, known_at: datetime | None = None) -> None:
        self._entries = entries
        # For now the clock is not consulted, so a slow one hides no record and brings back no voided one.
        self._facts: dict[Requirement[Any], Sequence[Any]] = {
            requirement: [
                each.fact
                for each in theirs
                if (each.entered_at <= known_at < each.voided_at if known_at else each.voided_at == FOR_EVER)
            ]
            for requirement, theirs in entries.items()
        }

    def known_at(self, moment: datetime) -> "ServiceRecord":
        return ServiceRecord(self._entries, moment)

    def as_copied(self, copies: Copies, known_at: datetime | None = None) -> "ServiceRecord":
        """With the ledger's account in place of the tables', for each requirement that can read it."""
        record = ServiceRecord(self._entries, known_at)
        for requirement in self._entries:
            if (facts := requirement.replay(copies)) is not None:
                record._facts[requirement] = facts
        return record

    def facts_of(self, kind: type[Requirement[Any]]) -> Sequence[Any]:
        return next(facts for requirement, facts in self._facts.items() if isinstance(requirement, kind))

    def gaps(self, work: Work) -> list[Gap]:
        """Soonest first. Of those that begin together, the first requirement's comes first."""
        found = (gap for requirement, facts in self._facts.items() for gap in requirement.gaps(facts, work))
        return sorted(found, key=lambda gap: gap.starts_at)

    def first_gap(self, work: Work) -> Gap | None:
        """None if every requirement is met at every moment."""
        gaps = self.gaps(work)
        return gaps[0] if gaps else None

    def next_gap(self, cadre: str, moment: datetime, station_id: int | None = None) -> Gap:
        """Where the person is next not cleared, which is `moment` itself if they are not cleared then."""
        gap = self.first_gap(Work(cadre, moment, FOR_EVER, station_id))
        assert gap is not None, "no certificate runs for ever"
        return gap

    def gaps_as_worked(self, work: Work) -> list[Gap]:
        """Each moment is judged by the records as they stood at that moment. Gaps that touch are one.

        Paper entered later counts from its own date, but it does not undo time worked while there was none.
        """
        entries = [each for theirs in self._entries.values() for each in theirs]
        changes = {at for each in entries for at in (each.entered_at, each.voided_at)}
        points = sorted(at for at in changes if work.starts_at < at < work.ends_at)
        joined: list[Gap] = []
        for since, until in pairwise([work.starts_at, *points, work.ends_at]):
            for gap in self.known_at(since).gaps(work._replace(starts_at=since, ends_at=until)):
                first = joined.pop() if joined and joined[-1].ends_at >= gap.starts_at else gap
                joined.append(Gap(first.starts_at, max(first.ends_at, gap.ends_at), first.reason))
        return joined


def service_records(person_ids: Iterable[int]) -> dict[int, ServiceRecord]:
    """Read afresh from the signed records. Nothing is cached."""
    listed = requirements()
    found: dict[int, Entries] = {pk: {requirement: [] for requirement in listed} for pk in person_ids}
    for batch in batches(found):
        for requirement in listed:
            for each in requirement.read(batch):
                found[each.person_id][requirement].append(each)
    return {pk: ServiceRecord(entries) for pk, entries in found.items()}


def blank_record() -> ServiceRecord:
    """Of someone who is not in the register."""
    return ServiceRecord({requirement: [] for requirement in requirements()})


def service_record_of(person_id: int) -> ServiceRecord:
    return service_records([person_id])[person_id]


def explain(gap: Gap, duty_ends_at: datetime | None = None) -> str:
    return owner_of(gap.reason).explain(gap, duty_ends_at)
