from typing import Any

from django import forms
from django.db.models import OuterRef, Subquery, TextChoices
from django.utils.translation import gettext_lazy as _

from core.dates import day_of
from core.pages.lists import any_of
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Chained, Row, Rows
from quizzes.rulebook.circulation import OVERSEERS
from quizzes.rulebook.models import Slip


class Reading(TextChoices):
    ACKNOWLEDGED = "acknowledged", _("Acknowledged")
    WAITING = "waiting", _("Not yet acknowledged")


def _slip_choices() -> list[tuple[Any, Any]]:
    slips = Slip.objects.circulated().select_related("book").order_by("-circulated_at", "-pk")
    return any_of((slip.pk, f"{slip} ({slip.book.code})") for slip in slips)


def _readers_of(asked: Asked, slip: Slip) -> Rows:
    def row(person: Any) -> Row:
        return staff.who(asked, person, person) | {
            "book": slip.book.code,
            "slip": slip.number,
            "circulated_on": day_of(slip.circulated_at or asked.moment),
            "status": Reading.ACKNOWLEDGED if person.acknowledged_at else Reading.WAITING,
            "acknowledged_at": person.acknowledged_at,
        }

    given = slip.acknowledgements.filter(person=OuterRef("pk"), at__lte=asked.moment)
    people = staff.serving(asked).annotate(acknowledged_at=Subquery(given.values("at")))
    if asked.status:
        people = people.filter(acknowledged_at__isnull=asked.status == Reading.WAITING)
    return Rows(people, lambda batch: map(row, batch))


def _rows(asked: Asked) -> Chained:
    slips = Slip.objects.filter(circulated_at__lte=asked.moment).select_related("book")
    slips = slips.filter(pk=asked.slip) if asked.slip else slips
    return Chained([_readers_of(asked, slip) for slip in slips.order_by("-circulated_at", "-pk")])


SLIPS = Report(
    key="slip-acknowledgements",
    icon="book-check",
    title=_("Slip acknowledgements"),
    summary=_("Who has acknowledged each correction slip that was put to staff, and who has not."),
    roles=OVERSEERS,
    columns=(
        *staff.WHO,
        Column("book", _("Rule book")),
        Column("slip", _("Correction slip"), Kind.NUMBER),
        Column("circulated_on", _("Put to staff on"), Kind.DAY),
        Column("status", _("Status"), Kind.STATUS, Reading.choices),
        Column("acknowledged_at", _("Acknowledged at"), Kind.MOMENT),
    ),
    rows=_rows,
    hindsight=(_("A slip put to staff, or acknowledged, after that day does not count."), staff.POSTINGS),
    filters={
        "slip": forms.TypedChoiceField(
            label=_("Correction slip"), choices=_slip_choices, coerce=int, required=False
        ),
        "status": one_of(Reading.choices),
    },
)
