"""What the roster, which lies above, tells the pages of courses."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from competency.refreshers.models import Booking, Course
from core.staff.models import Person


class Readers(NamedTuple):
    # A sentence for each person whose leave a seat would replace.
    leave_lost: Callable[[Course, Sequence[Person]], list[str]]
    # By person, the address at which what their seat displaced is brought back.
    offers: Callable[[Sequence[Booking]], Mapping[int, str]]
    # Whether an absence is entered for any of its days.
    is_away: Callable[[Course, Person], bool]


_registered: list[Readers] = []


def register(readers: Readers) -> None:
    _registered[:] = [readers]


def roster() -> Readers:
    return _registered[0]
