"""Writing a checked roster: plain new duties ahead of the ledger's lock, and the rest under it."""

from collections.abc import Sequence
from datetime import date

from django.db.models import QuerySet

from competency.roster.duties.services import assign_all
from competency.roster.duties.wanted import Assignment, Result, Wanted
from competency.roster.models import Breach, Confirmation, Duty, Handover, RefusedDuty, Route, SignOn
from competency.roster.rules import State
from competency.roster.stops.states import beside
from core.audit import ledger
from core.audit.models import Entry
from core.batches import batches
from core.dates import DAY
from core.imports import progress
from core.imports.loads import entries_of
from core.imports.models import ImportRun
from core.staff.models import Actor, Signature

# Anything not named here may bear on the gate, so a new requirement needs no edit.
_NO_BEARING = (SignOn, Handover, Breach, Confirmation, RefusedDuty, Signature, ImportRun)
_EXAMS = r"^(attempts|bank|scenarios)\."


class Writer:
    def __init__(self, checked: Sequence[Assignment]) -> None:
        self._people = {each.wanted.person.pk for each in checked}
        self._plain: list[Duty] = []
        # Refusals, and duties that may relieve a blocked one, change rows that others use.
        self._rest: list[Wanted] = []
        relieving = _days_near_blocked([each.duty for each in checked if each.duty])
        for each in checked:
            duty = each.duty if each.result == Result.MADE else None
            if duty and (duty.station_id, duty.cadre, duty.day) not in relieving:
                self._plain.append(duty)
            elif each.result != Result.ALREADY_THERE:
                self._rest.append(each.wanted)

    def prepare(self, actor: Actor, signature: Signature | None) -> None:
        if unsaved := [duty for duty in self._plain if duty.pk is None]:
            with ledger.writing():
                for batch in progress.saving(batches(unsaved), len(unsaved)):
                    ledger.create_all(batch, "duty.assigned", actor)

    def finish(self, actor: Actor, signature: Signature | None) -> None:
        self.prepare(actor, signature)
        assign_all(actor=actor, wanted=self._rest, route=Route.IMPORT)

    def is_outdated_by(self, entries: QuerySet[Entry]) -> bool:
        """By a change to one of its people, to what belongs to no person, or to a post beside its duties."""
        bearing = entries.exclude(subject__in=[model._meta.label_lower for model in _NO_BEARING])
        about = set(bearing.exclude(subject__regex=_EXAMS).values_list("about_id", flat=True))
        if None in about or not about.isdisjoint(self._people):
            return True
        return entries_of(entries, Duty).exists() and bool(beside(self._plain, State.BLOCKED))


def _days_near_blocked(duties: Sequence[Duty]) -> set[tuple[int, str, date]]:
    blocked = beside(duties, State.BLOCKED)
    return {(duty.station_id, duty.cadre, duty.day + days * DAY) for duty in blocked for days in (-1, 0, 1)}
