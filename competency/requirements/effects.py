"""How a review page names the duties that a change touches."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from core.dates import show_day


def on_duties(
    *, stopped: Sequence[Any] = (), warned: Sequence[Any] = (), freed: Sequence[Any] = ()
) -> list[str]:
    wordings = (
        (_("Duties that this stops: %(count)s, the first on %(day)s (%(people)s)."), stopped),
        (_("Duties that get a warning: %(count)s, the first on %(day)s (%(people)s)."), warned),
        (_("Duties that this restores: %(count)s, the first on %(day)s (%(people)s)."), freed),
    )
    return [wording % _summary(some) for wording, some in wordings if some]


def _summary(duties: Sequence[Any]) -> dict[str, object]:
    people = ", ".join(sorted({duty.person.name for duty in duties}))
    return {"count": len(duties), "day": show_day(min(duty.day for duty in duties)), "people": people}
