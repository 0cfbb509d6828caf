"""All that the requirements know of a person, and the one verdict on it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import pairwise
from typing import Any

from competency.requirements.modes import Change, Modes
from competency.requirements.registry import owner_of, requirements
from competency.requirements.rules import (
    FOR_EVER,
    Gap,
    Mode,
    OnRecord,
    Requirement,
    Topic,
    Weight,
    Work,
    mode_spans,
)
from core.audit.copies import Copies
from core.batches import batches
from core.staff.models import Actor, Person

Entries = dict[Requirement[Any], list[OnRecord[Any]]]


class ServiceRecord:
    """As it stands now, or with `known_at` as it stood then."""

    __slots__ = ("_entries", "_facts", "_known_at", "_modes", "person_id")

    def __init__(
        self, person_id: int | None, entries: Entries, modes: Modes, known_at: datetime | None = None
    ) -> None:
        self.person_id, self._entries, self._modes, self._known_at = person_id, entries, modes, known_at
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
        return ServiceRecord(self.person_id, self._entries, self._modes, moment)

    def about(self, moment: datetime) -> "ServiceRecord":
        """For a question about a past moment. What does not reach back stays as it then was."""
        entries = {
            requirement: [
                each if each.reaches_back else each._replace(voided_at=FOR_EVER)
                for each in theirs
                if each.reaches_back or each.entered_at <= moment < each.voided_at
            ]
            for requirement, theirs in self._entries.items()
        }
        return ServiceRecord(self.person_id, entries, self._modes, self._known_at)

    def as_copied(self, copies: Copies, known_at: datetime | None = None) -> "ServiceRecord":
        """With the ledger's account in place of the tables', for each requirement that can read it."""
        record = ServiceRecord(self.person_id, self._entries, self._modes, known_at)
        for requirement in self._entries:
            if (facts := requirement.replay(copies, record._facts[requirement])) is not None:
                record._facts[requirement] = facts
        return record

    def facts_of(self, kind: type[Requirement[Any]]) -> Sequence[Any]:
        return next(facts for requirement, facts in self._facts.items() if isinstance(requirement, kind))

    def topics(self, work: Work) -> list[tuple[Requirement[Any], Topic]]:
        return [
            (each, topic)
            for each, facts in self._facts.items()
            for topic in each.topics(facts, self._for(each, work))
        ]

    def mode_of(self, requirement: Requirement[Any], work: Work) -> Mode:
        """At the start of the work."""
        if not requirement.has_modes:
            return Mode.STOP
        changes = self._modes.changes(requirement.code, self.person_id, work, self._known_at)
        return next(mode_spans(changes, work.starts_at, work.ends_at))[2]

    def unmet(self, work: Work, *, on_arrival: bool = True) -> list[Gap]:
        """Every gap with its mode, whatever it does. Soonest first, then in the order of the requirements."""
        return self._judged(work, on_arrival=on_arrival, only_stops=False)

    def gaps(self, work: Work) -> list[Gap]:
        """Those that stop the work."""
        return self._judged(work, on_arrival=False, only_stops=True)

    def warnings(self, work: Work, *, only_on_arrival: bool = False) -> list[Gap]:
        """`only_on_arrival` is for a caller who knows that nothing else warns."""
        if only_on_arrival and not any(
            any(each.owed_on_arrival(facts, self._for(each, work))) for each, facts in self._facts.items()
        ):
            return []
        return warnings_among(self.unmet(work))

    def _judged(self, work: Work, *, on_arrival: bool, only_stops: bool) -> list[Gap]:
        found: list[Gap] = []
        for requirement, facts in self._facts.items():
            asked = self._for(requirement, work)
            owed = requirement.owed_on_arrival(facts, asked) if on_arrival else ()
            for gap in (*requirement.gaps(facts, asked), *owed):
                if not requirement.has_modes or gap.weight == Weight.ABSOLUTE:
                    found.append(gap)
                    continue
                changes = self._modes.changes(requirement.code, self.person_id, work, self._known_at)
                for since, until, mode in mode_spans(changes, gap.starts_at, gap.ends_at):
                    if mode == Mode.STOP or not (only_stops or gap.weight == Weight.UNSIGNED):
                        found.append(replace(gap, starts_at=since, ends_at=until, mode=mode))
        return sorted(found, key=lambda gap: gap.starts_at)

    def _for(self, requirement: Requirement[Any], work: Work) -> Work:
        if requirement.by_place and self._facts[requirement]:
            return work._replace(places=self._modes.places(self.person_id, work))
        return work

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
        changes |= self._modes.entry_times
        points = sorted(at for at in changes if work.starts_at < at < work.ends_at)
        joined: list[Gap] = []
        for since, until in pairwise([work.starts_at, *points, work.ends_at]):
            for gap in self.known_at(since).gaps(work._replace(starts_at=since, ends_at=until)):
                first = joined.pop() if joined and joined[-1].ends_at >= gap.starts_at else gap
                joined.append(replace(first, ends_at=max(first.ends_at, gap.ends_at)))
        return joined


# By person.
Records = Mapping[int, ServiceRecord]


def warnings_among(unmet: list[Gap]) -> list[Gap]:
    """Those that only warn, each reason once."""
    firsts = {(gap.reason, gap.topic): gap for gap in reversed(unmet) if gap.warns}
    return list(reversed(firsts.values()))


def service_records(
    person_ids: Iterable[int],
    stations: Collection[int] = (),
    supposing: Sequence[Change] = (),
    *,
    just_read: Records | None = None,
) -> dict[int, ServiceRecord]:
    """Read afresh from the signed records. Nothing is cached. See `Modes` for `stations` and `supposing`.

    A page passes those that it has `just_read`, and only the others are read.
    """
    listed, asked, known = requirements(), list(person_ids), just_read or {}
    found: dict[int, Entries] = {pk: {each: [] for each in listed} for pk in asked if pk not in known}
    for batch in batches(found):
        for requirement in listed:
            for each in requirement.read(batch):
                found[each.person_id][requirement].append(each)
    modes = Modes(found.keys(), stations, supposing)
    return {pk: known.get(pk) or ServiceRecord(pk, found[pk], modes) for pk in asked}


def blank_record() -> ServiceRecord:
    """Of someone who is not in the register."""
    return ServiceRecord(None, {requirement: [] for requirement in requirements()}, Modes(()))


def service_record_of(person_id: int) -> ServiceRecord:
    return service_records([person_id])[person_id]


def explain(gap: Gap, duty_ends_at: datetime | None = None, *, confided: bool = False) -> str:
    owner = owner_of(gap.reason)
    return owner.explain_in_confidence(gap, duty_ends_at) if confided else owner.explain(gap, duty_ends_at)


def confided_to(reader: Actor | None, gaps: Iterable[tuple[int, Gap | None]]) -> set[int]:
    """Of these people, those whose gap's private reason the reader may know. The server knows all."""
    asked: dict[Requirement[Any], set[int]] = defaultdict(set)
    for person_id, gap in gaps:
        if gap and gap.private:
            asked[owner_of(gap.reason)].add(person_id)
    if not isinstance(reader, Person):
        return set().union(*asked.values())
    return {pk for requirement, people in asked.items() for pk in requirement.confides_in(reader, people)}
