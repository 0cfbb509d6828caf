"""What a requirement is. Every period runs from its start up to, not including, its end."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from django.db.models import Exists, Model, TextChoices

from core.dates import EARLIEST_DAY, LATEST_DAY, end_of, start_of

if TYPE_CHECKING:
    from core.audit.copies import Copies
    from core.staff.models import Actor

ALWAYS = start_of(EARLIEST_DAY)
FOR_EVER = end_of(LATEST_DAY)

Fact = TypeVar("Fact")


class Work(NamedTuple):
    """What the gate is asked about. No station means train duty anywhere."""

    cadre: str
    starts_at: datetime
    ends_at: datetime
    station_id: int | None = None

    @classmethod
    def at(cls, cadre: str, moment: datetime, station_id: int | None = None) -> "Work":
        return cls(cadre, moment, moment + timedelta.resolution, station_id)


@dataclass(frozen=True, slots=True)
class Gap:
    """A part of the work for which a requirement is not met."""

    starts_at: datetime
    ends_at: datetime
    reason: TextChoices


class OnRecord(NamedTuple, Generic[Fact]):
    """One fact about a person, and the time for which the records held it."""

    person_id: int
    fact: Fact
    entered_at: datetime = ALWAYS
    voided_at: datetime = FOR_EVER


class Noticed(NamedTuple):
    """A gap that the roster has acted on."""

    person_id: int
    cadre: str
    gap: Gap


class Requirement(ABC, Generic[Fact]):
    """Only `reasons`, `read` and `gaps` must be given."""

    reasons: type[TextChoices]
    # The ledgered models that `replay` reads.
    models: tuple[type[Model], ...] = ()

    @abstractmethod
    def read(self, person_ids: list[int]) -> Iterable[OnRecord[Fact]]:
        """All that was ever entered, voided records too, in a fixed number of statements."""

    @abstractmethod
    def gaps(self, facts: Sequence[Fact], work: Work) -> Iterable[Gap]:
        """The parts of the work that one person's facts leave unmet, soonest first."""

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        """A sentence that says why. The caller adds the next step."""
        return f"{gap.reason.label}."

    def replay(self, copies: "Copies") -> Sequence[Fact] | None:
        """One person's facts from the ledger's copies, for an inquiry. Without it, `read` is trusted."""
        return None

    def surely_met(self) -> Exists | None:
        """SQL that spares the sweep and lists from asking about a duty: its columns are the `OuterRef`s.

        It must never hold where `gaps` finds one. Without it, every coming duty is asked about.
        """
        return None

    def note(self, actor: "Actor", noticed: Collection[Noticed]) -> None:
        """Called under the ledger's lock when its gaps have refused or stopped duties, or made a breach."""
