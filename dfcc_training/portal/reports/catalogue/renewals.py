"""Those who owe a refresher, and what is being done for each."""

from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery, TextChoices
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate, Extension
from competency.certificates.rules.limits import DUE_DAYS
from competency.extensions.models import Case
from competency.refreshers.models import Booking
from competency.refreshers.rules import LIVE, Award, State
from core.dates import show_day
from core.staff.posts import Cadre, posts_in
from core.staff.roles import RECORD_READERS
from dfcc_training.portal.reports import cover, staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.past import entries_of, field_in, latest
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Row, Rows


class Action(TextChoices):
    BOOKED = "booked", _("Booked in time")
    BOOKED_LATE = "booked_late", _("Booked, but the course ends too late")
    WAITING = "waiting", State.WAITING.label
    FAILED = "failed", _("Failed the refresher")
    CASE_OPEN = "case_open", _("Extension case open")
    NOTHING = "nothing", _("Nothing arranged")


def _candidates(asked: Asked) -> QuerySet[Any]:
    """Each person's newest certificate, soonest end first. This only narrows and sorts: the rules judge."""
    issued = Certificate.objects.not_voided().filter(starts_at__lte=asked.moment)
    newer = issued.filter(
        person=OuterRef("person"), cadre=OuterRef("cadre"), starts_at__gt=OuterRef("starts_at")
    )
    granted = Extension.objects.filter(certificate=OuterRef("pk"), signed_at__lte=asked.moment)
    extended_to = Subquery(granted.order_by("-last_day").values("last_day")[:1])
    own_cadre = Q(*(Q(cadre=each, post_then__in=posts_in(each)) for each in Cadre), _connector=Q.OR)
    governing: QuerySet[Any] = (
        staff.of_staff(issued.filter(~Exists(newer)), asked)
        .filter(own_cadre)
        .exclude(person__left_on__lt=asked.on)
        .annotate(until=Coalesce(extended_to, "last_day"))
        .select_related("person")
        .only("person__name", "person__employee_id")
        .order_by("until", "person__name", "pk")
    )
    return governing


def _listing(asked: Asked, certificates: QuerySet[Any], belongs: Callable[[Row], bool]) -> Rows:
    def build(batch: list[Certificate]) -> list[Row]:
        rows = cover.cover_rows(asked, [(each.person, each) for each in batch])
        # A revoked certificate has no last day left to fall due.
        rows = [row for row in rows if row["last_day"] and belongs(row)]
        _add_actions(asked, {row["person_id"]: row for row in rows})
        return rows

    return Rows(certificates, build, lambda row: not asked.status or asked.status in row["actions"])


def _add_actions(asked: Asked, rows: dict[int, Row]) -> None:
    for row in rows.values():
        row |= {"actions": [], "course_first_day": None}
    state = field_in(latest(entries_of(Booking), asked.moment), "state") if asked.is_past else F("state")
    bookings = Booking.objects.filter(person__in=list(rows)).annotate(state_then=state)
    for booking in bookings.filter(state_then__in=(*LIVE, State.FAILED)).select_related("course__kind"):
        _add_booking(rows[booking.person_id], booking)
    cases = Case.objects.filter(person__in=list(rows), opened_at__lte=asked.moment)
    for pk in set(cases.exclude(closed_at__lte=asked.moment).values_list("person", flat=True)):
        rows[pk]["actions"].append(Action.CASE_OPEN)
    for row in rows.values():
        if set(row["actions"]) <= {Action.FAILED}:
            row["actions"].append(Action.NOTHING)


def _add_booking(row: Row, booking: Any) -> None:
    course = booking.course
    if course.cadre != row["cadre"] or course.gives != Award.CERTIFICATE:
        return
    if booking.state_then != State.FAILED:
        seat = Action.BOOKED if course.last_day <= row["last_day"] else Action.BOOKED_LATE
        row["actions"].append(seat if booking.state_then == State.BOOKED else Action.WAITING)
        row["course_first_day"] = course.first_day
    elif course.is_refresher and course.last_day >= row["issued_on"] and Action.FAILED not in row["actions"]:
        row["actions"].append(Action.FAILED)


def _due(asked: Asked) -> Rows:
    by = asked.on + timedelta(days=asked.within or DUE_DAYS)
    # Whoever leaves service by their last day never falls due.
    ending = _candidates(asked).filter(until__lte=by).exclude(person__left_on__lte=F("until"))
    return _listing(asked, ending, lambda row: row["last_day"] <= by)


def _on_extension(asked: Asked) -> Rows:
    extended = _candidates(asked).filter(until__gt=F("last_day"), until__gte=asked.on)
    return _listing(asked, extended, lambda row: row["own_last_day"] < row["last_day"] >= asked.on)


def _in_a_line(row: Row) -> str:
    """No status, remark or failure: a message is passed on to people who may not read the record."""
    until = _("valid up to %(day)s") % {"day": show_day(row["last_day"])}
    actions = [Action(each).label for each in row["actions"] if each != Action.FAILED]
    parts = (f"{row['name']} ({row['employee_id']})", row["place"], until, *actions)
    return " · ".join(str(part) for part in parts if part)


_ACTIONS = Column("actions", _("What is being done"), Kind.CHOICES, Action.choices)
_ENDING = (
    cover.LAST_DAY,
    cover.DAYS_LEFT,
    _ACTIONS,
    Column("course_first_day", _("Course begins"), Kind.DAY),
    cover.REMARKS,
)
_ACTION_FILTER = one_of(Action.choices, _ACTIONS.heading)
_HINDSIGHT = (
    cover.LATER_ENTRIES,
    _("Bookings and extension cases are as they stood that day. A course has its present dates."),
    staff.POSTINGS,
)
_PERIODS = [
    (DUE_DAYS, _("90 days")),
    (30, _("30 days")),
    (180, _("180 days")),
    (365, _("One year")),
]

DUE = Report(
    key="due",
    icon="calendar-clock",
    title=_("Due list"),
    summary=_("Whose certificate has ended or ends soon, earliest first, and what is being done for each."),
    roles=RECORD_READERS,
    columns=(*staff.WHO, cover.STATUS, cover.CERTIFICATE, *_ENDING),
    rows=_due,
    shared_as=_in_a_line,
    hindsight=_HINDSIGHT,
    filters={
        "within": forms.TypedChoiceField(
            label=_("Due within"), choices=_PERIODS, coerce=int, required=False, initial=DUE_DAYS
        ),
        "status": _ACTION_FILTER,
    },
)
ON_EXTENSION = Report(
    key="on-extension",
    icon="calendar-plus",
    title=_("On extension, refresher owed"),
    summary=_("Who holds a local extension and has yet to pass the refresher course."),
    roles=RECORD_READERS,
    columns=(
        *staff.WHO,
        cover.STATUS,
        Column("own_last_day", _("Validity before extension"), Kind.DAY),
        Column("extended_on", _("Extension signed on"), Kind.DAY),
        *_ENDING,
    ),
    rows=_on_extension,
    hindsight=_HINDSIGHT,
    filters={"status": _ACTION_FILTER},
)
