"""A failed paper stays on the result sheet. Taken off it, it would reopen the way to a local extension."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _

from competency.refreshers.models import Booking, Course
from core.dates import today
from core.errors import Refusal

Finder = Callable[[Course], set[Booking]]
_finders: list[Finder] = []


def register(finder: Finder) -> None:
    """For the marks, which lie above."""
    _finders[:] = [finder]


def failing_on(course: Course) -> set[Booking]:
    """Those who hold a seat and have failed a paper so far."""
    return _finders[0](course) if course.first_day <= today() else set()


def check_none_lost(lost: set[Booking]) -> None:
    if lost:
        message = _(
            "%(person)s failed a paper, and this would take that off the result sheet. "
            "The principal gives the result. If the marks are wrong, change them first."
        )
        raise Refusal("failure_stands", message % {"person": min(lost, key=lambda each: each.pk).person})


@contextmanager
def kept_on(course: Course) -> Iterator[None]:
    """Refuses a change to the course after which someone's failure no longer shows."""
    before = failing_on(course)
    yield
    if before:
        check_none_lost(before - failing_on(course))
