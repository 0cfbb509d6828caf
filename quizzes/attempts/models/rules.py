"""The pass mark and the clock. These are our decisions: no rule sets them."""

from datetime import datetime, timedelta

# For answers that were on their way when time ran out.
GRACE = timedelta(seconds=30)
# An exam that runs out stays unmarked so long, for its examiner to add time after a power cut.
REOPENS_WITHIN = timedelta(minutes=30)
# A start code that nobody withdrew must not let someone in, unwatched, on another day.
SITTING_LASTS = timedelta(hours=12)


def percent(score: int, out_of: int) -> int:
    """Rounded down, so that a fail never shows as the pass mark."""
    return score * 100 // out_of


def passes(score: int, out_of: int, pass_mark: int, *, failed_critical: bool = False) -> bool:
    return percent(score, out_of) >= pass_mark and not failed_critical


def is_late(deadline: datetime | None, moment: datetime) -> bool:
    return deadline is not None and moment > deadline + GRACE
