from django.utils.translation import gettext_lazy as _

from core.staff.roles import RECORD_READERS
from dfcc_training.portal.reports import cover, staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Rows


def _rows(asked: Asked) -> Rows:
    return Rows(
        staff.serving(asked),
        lambda people: cover.cover_rows(asked, [(person, person) for person in people]),
        (lambda row: asked.status in cover.listed_under(row["status"], row["days_left"]))
        if asked.status
        else None,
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
