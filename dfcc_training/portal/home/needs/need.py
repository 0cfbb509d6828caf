"""One thing that waits for the reader, and what they can do about it."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from datetime import date
from enum import IntEnum, auto
from typing import NamedTuple

from django_stubs_ext import StrOrPromise

from core.staff.models import Person


class Urgency(IntEnum):
    """The most urgent first."""

    NOW = auto()
    ROSTER = auto()
    SIGNATURE = auto()
    # A sign-on or a handover. They come several at a time, at each change of shift.
    LATE = auto()
    NOTICE = auto()
    DUE = auto()
    # With no duty at stake. Whoever has yet to lapse can still be saved from it, so comes first.
    NOT_CLEARED = auto()
    ROUTINE = auto()


class Rank(NamedTuple):
    urgency: Urgency
    # Within one urgency, the earliest comes first.
    day: date = date.max


class Action(NamedTuple):
    label: StrOrPromise
    address: str
    posts: bool = False


@dataclass(frozen=True, kw_only=True)
class Need:
    rank: Rank
    tone: str
    headline: StrOrPromise
    detail: str = ""
    # Only one that this reader may take.
    action: Action | None = None
    person_id: int | None = None
    # What it is about, where that is no person.
    subject: StrOrPromise = ""
    icon: str = "bell"
    # The codes of the notices about this person that say the same.
    notices: Collection[str] = ()


Ranks = list[tuple[Person, Rank]]
Describe = Callable[[Ranks], Iterable[Need]]


@dataclass(frozen=True)
class Candidate:
    """A need among hundreds. It is ranked and counted, and `describe` reads the rest for those shown."""

    person_id: int
    rank: Rank
    describe: Describe
    notices: Collection[str] = ()
