"""Staff who are not cleared, or who soon will not be and have nothing arranged."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.rules.status import NOT_CLEARED, Status
from competency.refreshers.models import Booking
from competency.requirements.clearance import LineState
from core.dates import show_day
from dfcc_training.portal.home.needs.need import Action, Candidate, Need, Rank, Ranks, Urgency
from dfcc_training.portal.home.needs.roster import stop_rank
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.home.tally import STAFF_OVERSEERS
from dfcc_training.portal.staff_list.actions import NextActions
from dfcc_training.portal.staff_list.queries import Row, rows_of

OVERSEERS = STAFF_OVERSEERS
OF_A_LAPSE = ("roster.lapsed", "person.suspended", "certificate.revoked")


def not_cleared(reader: Reader) -> Iterator[Candidate]:
    """An open case is in hand, so it is here only while duties are stopped."""
    user, describe = reader.user, _Describer(reader)
    if not (user.holds(*OVERSEERS) or reader.stopped):
        return
    for pk, *_rest, is_overseen in reader.staff.listed_under(NOT_CLEARED):
        in_hand = pk in reader.with_a_case and pk not in reader.staff.stopped
        if pk in reader.stopped or (is_overseen and not in_hand):
            yield Candidate(pk, stop_rank(reader, pk) or Rank(Urgency.NOT_CLEARED), describe, OF_A_LAPSE)


def due(reader: Reader) -> Iterator[Candidate]:
    """With no case, and no seat on a course that ends in time. Those on extension fall due too."""
    user, describe = reader.user, _Describer(reader)
    if not user.holds(*OVERSEERS):
        return
    soon = {
        each.pk: each.last_day
        for each in reader.staff.listed_under(Status.DUE)
        if each.is_overseen
        and each.pk not in reader.with_a_case
        and each.last_day < (each.left_on or date.max)
    }
    seats = (
        Booking.objects.upcoming()
        .renewing()
        .filter(person__among=list(soon))
        .values_list("person", "course__last_day")
    )
    in_time = {pk for pk, ends_on in seats if ends_on <= soon[pk]}
    for pk, last_day in soon.items():
        if pk not in in_time:
            yield Candidate(pk, Rank(Urgency.DUE, last_day), describe)


@dataclass(frozen=True)
class _Describer:
    """Those of one reader are equal, so the due and the not cleared are read together."""

    reader: Reader

    def __call__(self, ranks: Ranks) -> Iterator[Need]:
        rows = rows_of([person.pk for person, _rank in ranks], self.reader.user)
        actions, by_person = NextActions(self.reader.user, rows), {row.standing.pk: row for row in rows}
        for person, rank in ranks:
            yield _describe(self.reader, by_person[person.pk], rank, actions)


def _describe(reader: Reader, row: Row, rank: Rank, actions: NextActions) -> Need:
    """The verdict and the next step are the staff list's, so that the two agree."""
    if row.standing.pk in reader.staff.stopped and rank.urgency != Urgency.DUE:
        return _otherwise_stopped(reader, row, rank)
    step = actions.of(row)
    # Only a case can soon restore stopped duties. Otherwise they want a reliever first.
    helps = step and (row.standing.pk not in reader.stopped or _opens_case(row, step.address))
    return Need(
        rank=rank,
        tone="warn" if row.clearance.cleared else "bad",
        headline=_due_by(row) if rank.urgency == Urgency.DUE else _headline(row),
        detail="" if row.standing.suspended else _arranged(row),
        action=Action(step.label, step.address) if step and helps else None,
        person_id=row.standing.pk,
    )


def _otherwise_stopped(reader: Reader, row: Row, rank: Rank) -> Need:
    """The certificate is valid, so no course or case would help. Stopped duties want a reliever first."""
    line = next((line for line in row.other_lines if line.state == LineState.STOPS), None)
    opens = line and row.standing.pk not in reader.stopped
    return Need(
        rank=rank,
        tone="bad",
        headline=_headline(row) if line else row.clearance.label,
        detail=line.why if line else "",
        action=Action(_("See the record"), line.address) if line and opens else None,
        person_id=row.standing.pk,
    )


def _opens_case(row: Row, address: str) -> bool:
    certificate = row.standing.certificate_id
    return certificate is not None and address == reverse("extensions:open", args=[certificate])


def _headline(row: Row) -> str:
    if row.standing.suspended:
        return str(row.standing.status.label)
    if reason := row.clearance.reason:
        return _("Not cleared: %(reason)s") % {"reason": reason.label}
    return _due_by(row)


def _due_by(row: Row) -> str:
    return _("Due for refresher by %(day)s") % {
        "day": show_day(row.standing.last_day or row.clearance.last_day)
    }


def _arranged(row: Row) -> str:
    if row.case:
        return _("An extension case is open")
    if row.booking:
        return f"{row.booking.get_state_display()} {row.booking.course.dates}"
    is_extended = row.standing.extended and row.clearance.cleared
    return _("On extension, with no seat booked") if is_extended else _("No seat booked")
