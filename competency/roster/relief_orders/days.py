"""Some duties in a few words that read the same in every language."""

from collections.abc import Sequence
from datetime import date

from competency.roster.models import Duty
from core.dates import DAY, show_day

_MOST_RUNS = 6


def days_of(duties: Sequence[Duty], *, with_hours: bool = True) -> str:
    """Days that follow one another make a range. A single duty has its hours."""
    if with_hours and len(duties) == 1 and duties[0].hours:
        return str(duties[0])
    runs: list[list[date]] = []
    for day in sorted({duty.day for duty in duties}):
        if runs and day - runs[-1][-1] == DAY:
            runs[-1][1:] = [day]
        else:
            runs.append([day])
    shown = [" – ".join(map(show_day, run)) for run in runs]
    return ", ".join(shown if len(shown) <= _MOST_RUNS else [*shown[: _MOST_RUNS - 1], "…", shown[-1]])


def stations_of(duties: Sequence[Duty]) -> str:
    return ", ".join(dict.fromkeys(duty.station.code for duty in duties))
