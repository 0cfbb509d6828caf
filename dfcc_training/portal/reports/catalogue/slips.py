from dataclasses import replace
from typing import Any

from django import forms
from django.db.models import OuterRef, Subquery, TextChoices
from django.utils.translation import gettext_lazy as _

from core.dates import day_of
from core.pages.lists import any_of
from core.staff.models import Place
from core.staff.posts import posts_in
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.report import Asked, Brief, Column, Kind, Report
from dfcc_training.portal.reports.rows import Chained, Row, Rows
from quizzes.rulebook.circulation import OVERSEERS, in_circulation
from quizzes.rulebook.models import Acknowledgement, Document, Slip

# Some fifty sheets.
MOST_PRINTED = 2000
_CIRCULATED_ON = Column("circulated_on", _("Put to staff on"), Kind.DAY)


class Reading(TextChoices):
    ACKNOWLEDGED = "acknowledged", _("Acknowledged")
    WAITING = "waiting", _("Not yet acknowledged")


def _slip_choices() -> list[tuple[Any, Any]]:
    slips = Slip.objects.circulated().select_related("book").order_by("-circulated_at", "-pk")
    return any_of((slip.pk, f"{slip} ({slip.book.code})") for slip in slips)


def _readers_of(asked: Asked, document: Document) -> Rows:
    people = staff.serving(asked)
    about: Row
    if isinstance(document, Slip):
        about = {"book": document.book.code, "slip": document.number, "circular": None}
    else:
        about = {"book": None, "slip": None, "circular": f"{document}: {document.subject}"}
        people = people.filter(post_then__in=[post for cadre in document.cadres for post in posts_in(cadre)])
        if document.places:
            people = people.filter(place_then__in=Place.objects.within(document.places).values("pk"))

    def row(person: Any) -> Row:
        return (
            staff.who(asked, person, person)
            | about
            | {
                "circulated_on": day_of(document.circulated_at or asked.moment),
                "status": Reading.ACKNOWLEDGED if person.acknowledged_at else Reading.WAITING,
                "acknowledged_at": person.acknowledged_at,
                "signed_on_paper": person.signed_on,
            }
        )

    given = Acknowledgement.objects.given_by(asked.on).filter(
        person=OuterRef("pk"), **{document.sort: document}
    )
    people = people.annotate(
        acknowledged_at=Subquery(given.values("at")), signed_on=Subquery(given.values("signed_on"))
    )
    if asked.status:
        people = people.filter(acknowledged_at__isnull=asked.status == Reading.WAITING)
    return Rows(people, lambda batch: map(row, batch))


def _documents(asked: Asked) -> list[Document]:
    documents = reversed(in_circulation(asked.on))
    return [each for each in documents if not asked.slip or each.key == (asked.slip, None)]


def _rows(asked: Asked) -> Chained:
    return Chained([_readers_of(asked, each) for each in _documents(asked)])


def _brief(asked: Asked) -> Brief | None:
    """Everyone against everything ever circulated would be thousands of sheets."""
    if len(documents := _documents(asked)) < 2 or _rows(asked).count() <= MOST_PRINTED:
        return None
    counted = {state.value: replace(asked, status=state) for state in Reading if asked.status in ("", state)}
    rows: list[Row] = [
        {"document": f"{each} ({each.subject})", "circulated_on": day_of(each.circulated_at or asked.moment)}
        | {state: _readers_of(those, each).count() for state, those in counted.items()}
        for each in documents
    ]
    columns = (
        Column("document", _("Slips and circulars")),
        _CIRCULATED_ON,
        *(Column(state, Reading(state).label, Kind.NUMBER) for state in counted),
    )
    note = _(
        "There are too many names to print, so these are the totals. For names, choose a slip or a place."
    )
    return Brief(columns, rows, note)


SLIPS = Report(
    key="slip-acknowledgements",
    icon="book-check",
    title=_("Slips and circulars"),
    summary=_("Who has acknowledged each correction slip and safety circular, and who has not."),
    roles=OVERSEERS,
    columns=(
        *staff.WHO,
        Column("book", _("Rule book")),
        Column("slip", _("Correction slip"), Kind.NUMBER),
        _CIRCULATED_ON,
        Column("status", _("Status"), Kind.STATUS, Reading.choices),
        Column("acknowledged_at", _("Acknowledged at"), Kind.MOMENT),
        Column("circular", _("Safety circular")),
        Column("signed_on_paper", _("Signed on paper"), Kind.DAY),
    ),
    rows=_rows,
    brief=_brief,
    hindsight=(
        _("A slip put to staff, or acknowledged, after that day does not count."),
        _("A signature on paper counts from its own date."),
        _("Whatever was voided, and a circular past its last day, are left out."),
        staff.POSTINGS,
    ),
    filters={
        "slip": forms.TypedChoiceField(
            label=_("Correction slip"), choices=_slip_choices, coerce=int, required=False
        ),
        "status": one_of(Reading.choices),
    },
)
