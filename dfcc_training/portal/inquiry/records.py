"""A person's records as the ledger held them at some moment."""

from collections.abc import Iterator
from datetime import date, datetime

from competency.certificates.models import Reinstatement, Suspension
from core.audit.copies import Copies, label_of, rebuilt
from core.audit.ledger import System
from core.audit.models import Entry
from core.dates import start_of
from core.staff.models import Move, Posting
from quizzes.rulebook.models import Acknowledgement, AcknowledgementVoiding

_OF_AN_ORDER = ("person.changed", "person.transferred", "posting.added")


class Records(Copies):
    def posting_on(self, day: date) -> Posting | None:
        begun = (posting for posting in self.every(Posting) if posting.first_day <= day)
        return max(begun, key=lambda posting: (posting.first_day, posting.pk), default=None)

    def suspensions_at(self, moment: datetime) -> list[Suspension]:
        lifted = {each.suspension_id for each in self.every(Reinstatement) if each.at <= moment}
        return [each for each in self.every(Suspension) if each.at <= moment and each.pk not in lifted]


def standing_acknowledgements(records: Records) -> list[Acknowledgement]:
    voided = {each.acknowledgement_id for each in records.every(AcknowledgementVoiding)}
    return [each for each in records.every(Acknowledgement) if each.pk not in voided]


def with_force_from(entries: list[Entry]) -> Iterator[tuple[Entry, datetime]]:
    """An order has force from the start of its day, though nobody opened the product until later.

    What it changed follows its own entry at once, and is the server's doing.
    """
    known_at: dict[int, datetime] = {}
    since, last = None, 0
    for entry in entries:
        is_servers = entry.actor_id is None and entry.actor_name == System.JOB.value
        if entry.subject == label_of(Move):
            since = None
            if entry.action == "move.took_effect" and is_servers:
                since = max(start_of(rebuilt(Move, entry).day), known_at[entry.subject_id])
            known_at[entry.subject_id] = entry.at
        elif not (is_servers and entry.number == last + 1 and entry.action in _OF_AN_ORDER):
            since = None
        last = entry.number
        yield entry, since or entry.at
