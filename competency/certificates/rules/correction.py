"""What a correction of a certificate's dates does to its extensions, and whether it adds validity."""

from dataclasses import replace
from datetime import date

from competency.certificates.rules.cover import Grant, History, Term, timeline
from competency.certificates.rules.limits import extension_limit
from competency.requirements.rules import FOR_EVER
from core.dates import EARLIEST_DAY, day_of, start_of


def carried_to(grant: Grant, issued_on: date, last_day: date) -> date | None:
    """The extension's last day on a certificate with these dates, or None if nothing of it is lawful."""
    signed_on, lawful = day_of(grant.signed_at), min(grant.last_day, extension_limit(last_day))
    cut_to_nothing = lawful < min(signed_on, grant.last_day)
    return None if signed_on < issued_on or lawful <= last_day or cut_to_nothing else lawful


def adds_validity(history: History, mistaken: Term, corrected: Term) -> bool:
    """Is any moment, past or future, newly covered by this certificate or by one that it displaced?"""
    assert mistaken.certificate_id is not None
    # A later last day also moves the year of extension, even where an extension hides it for now.
    if corrected.last_day > mistaken.last_day or corrected.starts_at < mistaken.starts_at:
        return True
    # A suspension can be lifted and a leaving date changed, so neither makes a correction harmless.
    before = replace(history, stops=[], left_on=None)
    after = before.without(mistaken.certificate_id).adding(corrected)
    gaps = (gap for gap in timeline(before, mistaken.cadre, start_of(EARLIEST_DAY), FOR_EVER) if gap.reason)
    return any(
        not span.reason
        for gap in gaps
        for span in timeline(after, mistaken.cadre, gap.starts_at, gap.ends_at)
    )
