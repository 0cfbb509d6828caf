"""Staff who are not cleared, or who soon will not be and have nothing arranged."""

from collections.abc import Iterator
from datetime import date
from functools import partial

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.rules.limits import DUE_DAYS
from competency.certificates.rules.status import NOT_CLEARED
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.refreshers.planning.scope import Scope
from competency.requirements.clearance import LineState
from core.dates import DAY, show_day, today
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Candidate, Need, Rank, Urgency
from dfcc_training.portal.home.needs.roster import stop_rank
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.staff_list.actions import NextActions
from dfcc_training.portal.staff_list.queries import Row, rows_of

OVERSEERS = (Role.TI, Role.SAFETY, Role.AREA)
OF_A_LAPSE = ("roster.lapsed", "person.suspended", "certificate.revoked")


def not_cleared(reader: Reader) -> Iterator[Candidate]:
    """An open case is in hand, so it is here only while duties are stopped."""
    user, describe = reader.user, partial(_describe, reader)
    if not (user.holds(*OVERSEERS) or reader.stopped):
        return
    unattended = Q(
        ~_has_case() | Q(person__among=reader.staff.stopped), person__place__within=user.place_ids(*OVERSEERS)
    )
    staff = reader.staff.listed_under(NOT_CLEARED)
    for pk in staff.filter(unattended | Q(person__among=list(reader.stopped))).values_list("pk", flat=True):
        yield Candidate(pk, stop_rank(reader, pk) or Rank(Urgency.NOT_CLEARED), describe, OF_A_LAPSE)


def due(reader: Reader) -> Iterator[Candidate]:
    """With no case, and no seat on a course that ends in time. Those on extension fall due too."""
    user, describe = reader.user, partial(_describe, reader)
    if not user.holds(*OVERSEERS):
        return
    in_time = Booking.objects.upcoming().filter(
        person=OuterRef("pk"), course__last_day__lte=OuterRef("last_day")
    )
    soon = Scope(user).due(today() + DUE_DAYS * DAY).filter(~Exists(in_time), ~_has_case())
    theirs = soon.filter(last_day__gte=today(), person__place__within=user.place_ids(*OVERSEERS))
    for pk, last_day in theirs.values_list("pk", "last_day"):
        yield Candidate(pk, Rank(Urgency.DUE, last_day or date.max), describe)


def _has_case() -> Exists:
    return Exists(Case.objects.open().filter(person=OuterRef("pk")))


def _describe(reader: Reader, ranks: dict[Person, Rank]) -> Iterator[Need]:
    """The verdict and the next step are the staff list's, so that the two agree."""
    rows = rows_of([person.pk for person in ranks], reader.user)
    actions = NextActions(reader.user, rows)
    for row in rows:
        rank = ranks[row.standing.person]
        if row.standing.pk in reader.staff.stopped and rank.urgency != Urgency.DUE:
            yield _otherwise_stopped(reader, row, rank)
            continue
        step = actions.of(row)
        # Only a case can soon restore stopped duties. Otherwise they want a reliever first.
        helps = step and (row.standing.pk not in reader.stopped or _opens_case(row, step.address))
        yield Need(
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
