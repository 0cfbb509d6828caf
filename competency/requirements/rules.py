"""What a requirement is. Every period runs from its start up to, not including, its end."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import datetime, timedelta
from enum import Enum, auto
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from django.db.models import Exists, Model, Q, TextChoices
from django.urls import reverse
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from core.dates import EARLIEST_DAY, LATEST_DAY, end_of, start_of

if TYPE_CHECKING:
    from core.audit.copies import Copies
    from core.staff.models import Actor, Person

ALWAYS = start_of(EARLIEST_DAY)
FOR_EVER = end_of(LATEST_DAY)

Fact = TypeVar("Fact")


class Work(NamedTuple):
    """What the gate is asked about. No station means train duty anywhere."""

    cadre: str
    starts_at: datetime
    ends_at: datetime
    station_id: int | None = None
    # The station, or else the person's own place, and those above it. Given only to a requirement `by_place`.
    places: Sequence[int] = ()

    @classmethod
    def at(cls, cadre: str, moment: datetime, station_id: int | None = None) -> "Work":
        return cls(cadre, moment, moment + timedelta.resolution, station_id)


class Mode(TextChoices):
    """How a unit applies a requirement."""

    OFF = "off", pgettext_lazy("mode", "Off")
    WARN = "warn", pgettext_lazy("mode", "Warn")
    STOP = "stop", pgettext_lazy("mode", "Stop")


class Weight(Enum):
    """What a gap does, in each mode."""

    # Stops in every mode.
    ABSOLUTE = auto()
    # Stops under `stop`, and warns under `warn`.
    LAPSED = auto()
    # Nothing of the kind is on record. It stops under `stop`, and is silent otherwise.
    UNRECORDED = auto()
    # It is on record, but nobody has signed it. It stops under `stop`, and is no gap otherwise.
    UNSIGNED = auto()
    # Put right on arriving for duty, so it only warns. Under `stop`, sign-on insists.
    ON_ARRIVAL = auto()


@dataclass(frozen=True, slots=True)
class Gap:
    """A part of the work for which a requirement is not met."""

    starts_at: datetime
    ends_at: datetime
    # Safe to store, and to tell anyone who may see the duty.
    reason: TextChoices
    _: KW_ONLY
    weight: Weight = Weight.ABSOLUTE
    # The true reason, where it is only for those whom the requirement `confides_in`.
    private: TextChoices | None = None
    # The `Topic` that it is about, where a requirement has several.
    topic: str = ""
    # Set by the service record.
    mode: Mode = Mode.STOP

    @property
    def stops(self) -> bool:
        return self.weight == Weight.ABSOLUTE or (self.mode == Mode.STOP and self.weight != Weight.ON_ARRIVAL)

    @property
    def warns(self) -> bool:
        return not self.stops and self.mode != Mode.OFF and self.weight != Weight.UNRECORDED

    def told(self, *, confided: bool) -> TextChoices:
        return self.private if confided and self.private else self.reason


class Topic(NamedTuple):
    """One line on a pass, and one column of the matrix."""

    code: str
    label: StrOrPromise
    # False for one that runs until something else changes, such as an assurance.
    has_end: bool = True


def mode_spans(
    changes: Sequence[tuple[datetime, Mode]], starts_at: datetime, ends_at: datetime
) -> Iterator[tuple[datetime, datetime, Mode]]:
    """The period, cut where the mode changes. `changes` are soonest first; of a tie, the last holds."""
    mode = Mode.WARN
    for at, next_mode in changes:
        if at >= ends_at:
            break
        if at > starts_at and next_mode != mode:
            yield starts_at, at, mode
            starts_at = at
        mode = next_mode
    yield starts_at, ends_at, mode


class OnRecord(NamedTuple, Generic[Fact]):
    """One fact about a person, and the time for which the records held it."""

    person_id: int
    fact: Fact
    entered_at: datetime = ALWAYS
    voided_at: datetime = FOR_EVER
    # False for an order that binds only from its entry to its end, whatever is known later.
    reaches_back: bool = True


class Noticed(NamedTuple):
    """A gap that the roster has acted on."""

    person_id: int
    cadre: str
    gap: Gap


class Requirement(ABC, Generic[Fact]):
    """Only `reasons`, `read` and `gaps` must be given."""

    reasons: type[TextChoices]
    # Stored with each change of mode, so it never changes.
    code = ""
    label: StrOrPromise = ""
    # Whether a unit chooses its mode. Otherwise it always stops.
    has_modes = False
    # Whether it needs `Work.places`, which cost a statement.
    by_place = False
    # The ledgered models that `replay` reads.
    models: tuple[type[Model], ...] = ()

    @abstractmethod
    def read(self, person_ids: list[int]) -> Iterable[OnRecord[Fact]]:
        """All that was ever entered, voided records too, in a fixed number of statements."""

    @abstractmethod
    def gaps(self, facts: Sequence[Fact], work: Work) -> Iterable[Gap]:
        """The parts of the work that one person's facts leave unmet, soonest first."""

    def owed_on_arrival(self, facts: Sequence[Fact], work: Work) -> Iterable[Gap]:
        """Its gaps of weight `ON_ARRIVAL`. They stop nothing, so only those who show warnings ask."""
        return ()

    def explain(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        """A sentence that says why, with no private reason. The caller adds the next step."""
        return f"{gap.reason.label}."

    def explain_in_confidence(self, gap: Gap, duty_ends_at: datetime | None = None) -> str:
        return self.explain(gap, duty_ends_at)

    def caution(self, gap: Gap) -> str:
        """The warning on a duty. It gives none of the person's dates, since they may only be lent there."""
        return f"{gap.reason.label}."

    def confides_in(self, reader: "Person", person_ids: Collection[int]) -> Collection[int]:
        """Those whose `private` reasons the reader may know."""
        return ()

    def topics(self, facts: Sequence[Fact], work: Work) -> Iterable[Topic]:
        """What the work needs of this requirement. Nothing, where it does not apply."""
        return [Topic(self.code, self.label)]

    def address(self, person_id: int) -> str:
        """The page of that person's records of this kind."""
        return reverse("portal:person", args=[person_id])

    def replay(self, copies: "Copies", read: Sequence[Fact]) -> Sequence[Fact] | None:
        """One person's facts from the ledger's copies, for an inquiry. Without it, those `read` stand."""
        return None

    def surely_met(self) -> Exists | Q | None:
        """SQL that spares the sweep and lists from asking about a duty: its columns are the `OuterRef`s.

        It must never hold where `gaps` finds one. Without it, every coming duty is asked about.
        """
        return None

    def surely_met_unless_stopping(self) -> Exists | Q | None:
        """The same while no unit has it in `stop`, when it can be far simpler. `Q()` vouches for all."""
        return self.surely_met()

    def note(self, actor: "Actor", noticed: Collection[Noticed]) -> None:
        """Called under the ledger's lock when its gaps have refused or stopped duties, or made a breach."""
