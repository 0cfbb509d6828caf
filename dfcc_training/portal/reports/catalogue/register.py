from django.utils.translation import gettext_lazy as _

from competency.certificates.rules.limits import DUE_DAYS
from core.staff.roles import RECORD_READERS
from dfcc_training.portal.reports import cover, staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Row, Rows


def _is_listed_under(status: str, row: Row) -> bool:
    """As in the staff list, someone is also due while an extension runs out."""
    if (status, row["status"]) == (cover.Cover.DUE, cover.Cover.ON_EXTENSION):
        return bool(row["days_left"] <= DUE_DAYS)
    return bool(row["status"] == status)


def _rows(asked: Asked) -> Rows:
    return Rows(
        staff.serving(asked),
        lambda people: cover.cover_rows(asked, [(person, person) for person in people]),
        (lambda row: _is_listed_under(asked.status, row)) if asked.status else None,
    )


REGISTER = Report(
    key="register",
    icon="id-card",
    title=_("Competency register"),
    summary=_("All operating staff in service, each with their certificate and whether it is valid."),
    roles=RECORD_READERS,
    columns=(
        *staff.WHO,
        cover.STATUS,
        cover.CERTIFICATE,
        Column("institute", _("Issued by")),
        Column("issued_on", _("Issued on"), Kind.DAY),
        cover.LAST_DAY,
        cover.REMARKS,
    ),
    rows=_rows,
    hindsight=(cover.LATER_ENTRIES, staff.POSTINGS),
    filters={"status": one_of(cover.Cover.choices)},
)
