"""Released functions that the product itself has no more use for. `core.moved` leads their callers here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from competency.certificates.cover import histories
from competency.certificates.rules.cover import (
    History,
    Term,
    timeline,
)
from competency.requirements.rules import FOR_EVER, Gap


@dataclass(frozen=True, slots=True)
class Entered:
    """A certificate, and the time for which the register held it."""

    term: Term
    entered_at: datetime
    voided_at: datetime = FOR_EVER


def gaps_from(start: datetime, history: History, entries: Sequence[Entered], cadre: str) -> list[Gap]:
    """Every gap from `start` on, judging each moment by the register as it stood at that moment.

    Paper entered later covers from its own date, but it does not undo time worked while there was none.
    """
    changes = {at for each in entries for at in (each.entered_at, each.voided_at) if start < at < FOR_EVER}
    points = sorted(changes)
    gaps: list[Gap] = []
    for since, until in zip([start, *points], [*points, FOR_EVER], strict=True):
        held = [each.term for each in entries if each.entered_at <= since < each.voided_at]
        for span in timeline(replace(history, terms=held), cadre, since, until):
            if span.reason and gaps and gaps[-1].ends_at == span.starts_at:
                gaps[-1] = replace(gaps[-1], ends_at=span.ends_at)
            elif span.reason:
                gaps.append(Gap(span.starts_at, span.ends_at, span.reason))
    return gaps


def histories_given(leaving_days: Mapping[int, date | None]) -> dict[int, History]:
    """As `histories`, but with these last days of service."""
    found = histories(leaving_days)
    return {pk: replace(found.get(pk, History()), left_on=day) for pk, day in leaving_days.items()}
