"""What was signed on the strength of an exam. The floor that holds such records registers here."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from quizzes.attempts.models import Attempt


class Reliance(NamedTuple):
    attempt: Attempt
    text: str
    link: str


Finder = Callable[[Sequence[Attempt]], Iterable[Reliance]]
_finders: list[Finder] = []


def register(finder: Finder) -> None:
    _finders.append(finder)


def resting_on(exams: Sequence[Attempt]) -> list[Reliance]:
    return [each for finder in _finders for each in finder(exams)] if exams else []
