"""Cover as on a day, from the signed records and by the gate's own rules."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import Any

from django.db.models import TextChoices
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import Certificate, Extension, Status, Voiding
from competency.certificates.requirement import history_in
from competency.certificates.rules.cover import History, Reason, governing
from competency.certificates.rules.limits import DUE_DAYS
from competency.certificates.rules.status import status_at
from competency.requirements.registry import reason_choices
from competency.requirements.rules import Work
from competency.requirements.service_record import ServiceRecord, service_records
from core.dates import day_of
from core.staff.models import Person
from core.staff.posts import CADRE_OF
from core.staff.roles import PlaceKind
from dfcc_training.portal.reports.report import Asked, Column, Kind
from dfcc_training.portal.reports.rows import Row
from dfcc_training.portal.reports.staff import who


class Cover(TextChoices):
    VALID = "valid", Status.VALID.label
    DUE = "due", Status.DUE.label
    ON_EXTENSION = "on_extension", Status.ON_EXTENSION.label
    EXPIRED = "expired", Reason.EXPIRED.label
    SUSPENDED = "suspended", Reason.SUSPENDED.label
    REVOKED = "revoked", Reason.REVOKED.label
    NO_CERTIFICATE = "no_certificate", Reason.NO_CERTIFICATE.label


class Remark(TextChoices):
    ENTERED_LATE = "entered_late", _("Entered late")
    ENTERED_AFTERWARDS = "entered_afterwards", _("Entered after that day")
    VOIDED_AFTERWARDS = "voided_afterwards", _("A certificate was voided after that day")


STATUS = Column("status", _("Status"), Kind.STATUS, Cover.choices)
CERTIFICATE = Column("certificate", _("Certificate"))
LAST_DAY = Column("last_day", _("Valid up to"), Kind.DAY)
DAYS_LEFT = Column("days_left", _("Days left"), Kind.NUMBER)
REMARKS = Column(
    "remarks", _("Remarks"), Kind.CHOICES, lazy(lambda: Remark.choices + reason_choices(), list)()
)
LATER_ENTRIES = _(
    "Validity is worked out from the signed records as they stand now. A paper record entered"
    " since then counts from its own date, and a certificate voided since then counts as "
    "never issued. Both are marked under Remarks. Any issue, extension, revocation or taking "
    "off train duty after that day does not count."
)
_NO_TERM = dict.fromkeys(("certificate", "institute", "issued_on", "own_last_day", "last_day", "days_left"))


def cover_at(history: History, cadre: str, moment: datetime) -> Cover:
    """A report's code for no certificate is the gate's."""
    status = status_at(history, cadre, moment)
    return Cover.NO_CERTIFICATE if status == Status.NONE else Cover(status.value)


def listed_under(status: Cover, days_left: int | None) -> tuple[Cover, ...]:
    """As in the staff list, someone is also due while an extension runs out."""
    runs_out = status == Cover.ON_EXTENSION and days_left is not None and days_left <= DUE_DAYS
    return (status, Cover.DUE) if runs_out else (status,)


def cover_rows(asked: Asked, staff: Sequence[tuple[Person, Any]]) -> list[Row]:
    """For each person, with the record by which they came through `of_staff`."""
    found = service_records(person.pk for person, _record in staff)
    rows = [
        who(asked, person, record)
        | _cover(asked, found[person.pk], CADRE_OF[record.post_then], record.place_then)
        for person, record in staff
    ]
    _add_certificates(asked, {row["certificate_id"]: row for row in rows if row["certificate_id"]})
    if asked.is_past:
        _mark_voids(asked, {row["person_id"]: row for row in rows})
    return rows


def _cover(asked: Asked, record: ServiceRecord, cadre: str, place_id: int | None) -> Row:
    at_station = place_id and asked.places[place_id].kind == PlaceKind.STATION
    history, gaps = (
        history_in(record),
        record.unmet(Work.at(cadre, asked.moment, place_id if at_station else None)),
    )
    # The status is the certificate's. Whatever else stops or warns is a remark.
    unmet = (gap.reason for gap in gaps if gap.stops or gap.warns)
    others = [reason for reason in dict.fromkeys(unmet) if reason not in Reason]
    row: Row = _NO_TERM | {"certificate_id": None, "remarks": others, "cadre": cadre}
    row["status"] = cover_at(history, cadre, asked.moment)
    if term := governing(history, cadre, asked.moment):
        row |= {"certificate_id": term.certificate_id, "own_last_day": term.last_day}
        if not (term.revoked_at and term.revoked_at <= asked.moment):
            last_day: date = term.last_day_at(asked.moment)
            row |= {"last_day": last_day, "days_left": (last_day - asked.on).days}
    return row


def _add_certificates(asked: Asked, rows: dict[int, Row]) -> None:
    certificates = Certificate.objects.filter(pk__in=list(rows)).order_by()
    for pk, number, institute, issued_on, late, entered_at in certificates.values_list(
        "pk", "number", "institute", "issued_on", "entered_late", "entered_at"
    ):
        rows[pk] |= {"certificate": number, "institute": institute, "issued_on": issued_on}
        _mark_entry(asked, rows[pk], late, entered_at)
    extensions = Extension.objects.filter(certificate__in=list(rows), signed_at__lte=asked.moment)
    for pk, signed_at, late, entered_at in extensions.values_list(
        "certificate", "signed_at", "entered_late", "entered_at"
    ):
        rows[pk]["extended_on"] = day_of(signed_at)
        _mark_entry(asked, rows[pk], late, entered_at)


def _mark_entry(asked: Asked, row: Row, late: bool, entered_at: datetime) -> None:
    applies = {Remark.ENTERED_LATE: late, Remark.ENTERED_AFTERWARDS: entered_at > asked.moment}
    others = [remark for remark in row["remarks"] if remark not in applies]
    row["remarks"] = others + [remark for remark in applies if applies[remark] or remark in row["remarks"]]


def _mark_voids(asked: Asked, rows: dict[int, Row]) -> None:
    voids = Voiding.objects.filter(
        certificate__person__in=list(rows), certificate__starts_at__lte=asked.moment, at__gt=asked.moment
    )
    for pk, cadre in set(voids.values_list("certificate__person", "certificate__cadre")):
        if cadre == rows[pk]["cadre"]:
            rows[pk]["remarks"].append(Remark.VOIDED_AFTERWARDS)
