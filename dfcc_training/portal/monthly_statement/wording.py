"""A statement in the reader's language, for the page, the PDF and the workbook alike."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from core.dates import show
from core.staff.models import Place
from core.staff.posts import Cadre
from dfcc_training.portal.monthly_statement.figures import GROUPS, Figure, Line
from dfcc_training.portal.monthly_statement.queries import Count

_DUE = pgettext_lazy("column of a statement", "Due")
_DONE = pgettext_lazy("column of a statement", "Done")
_OVERDUE = pgettext_lazy("column of a statement", "Overdue")
Columns = dict[Figure, StrOrPromise]
# The table by station. A column with no heading above it stands alone.
_TABLE: list[tuple[StrOrPromise, Columns]] = [
    ("", {Figure.ON_ROLL: Figure.ON_ROLL.label}),
    (_("Refresher"), {Figure.DUE: _DUE, Figure.REFRESHER_DONE: _DONE, Figure.EXPIRED: _OVERDUE}),
    ("", {Figure.ON_EXTENSION: _("On extension")}),
    (
        _("Medical (PME)"),
        {Figure.MEDICAL_DUE: _DUE, Figure.MEDICAL_DONE: _DONE, Figure.MEDICAL_OVERDUE: _OVERDUE},
    ),
    (
        _("Grades"),
        {Figure.CATEGORY_A: "A", Figure.CATEGORY_B: "B", Figure.CATEGORY_C: "C", Figure.CATEGORY_D: "D"},
    ),
    (_("Counselling"), {Figure.COUNSELLING_DUE: _DUE, Figure.COUNSELLING_DONE: _DONE}),
    ("", {Figure.ACKNOWLEDGEMENTS_PENDING: _("Yet to acknowledge")}),
    ("", {Figure.BREACHES: _("Breaches")}),
]
# What the date beside a name is.
DATE_HEADINGS: dict[str, StrOrPromise] = {
    **dict.fromkeys((Figure.VALID, Figure.DUE, Figure.EXPIRED, Figure.ON_EXTENSION), _("Valid up to")),
    **dict.fromkeys((Figure.MEDICAL_DUE, Figure.MEDICAL_OVERDUE, Figure.COUNSELLING_DUE), _("Due on")),
    **dict.fromkeys((Figure.MEDICAL_DONE, Figure.COUNSELLING_DONE, Figure.BREACHES), _("Date")),
    Figure.REFRESHER_DONE: _("Issued on"),
}
ALARMING = (Figure.EXPIRED, Figure.MEDICAL_OVERDUE, Figure.BREACHES)
KEY = _(
    "Refresher or medical due: within 90 days. Counselling due: by the month's end. Done: in this month. "
    "Each figure counts people, except breaches."
)


class Total(NamedTuple):
    figure: Figure
    now: int
    before: int | None
    change: int | None

    @property
    def signed_change(self) -> str:
        return f"{self.change:+}".replace("-", "\N{MINUS SIGN}") if self.change else ""

    @property
    def alarms(self) -> bool:
        return bool(self.now) and self.figure in ALARMING


def summary(count: Count) -> list[tuple[StrOrPromise, list[Total]]]:
    """What is withheld from the reader is left out, here and in the table."""
    return [
        (title, totals)
        for title, figures in GROUPS
        if (
            totals := [
                Total(each, now, count.last_month[each], count.change_in(each))
                for each in figures
                if (now := count.totals[each]) is not None
            ]
        )
    ]


def table_heads(count: Count) -> list[tuple[StrOrPromise, Columns]]:
    return [
        (title, shown)
        for title, columns in _TABLE
        if (shown := {figure: head for figure, head in columns.items() if count.totals[figure] is not None})
    ]


def place_name(place: Place | None) -> str:
    return str(place) if place else gettext("No posting")


def named(count: Count, lines: Iterable[Line], figure: str) -> list[list[Any]]:
    """Name, employee ID, place, cadre, and the figure's date if it has one."""
    cadres = {code: str(word) for code, word in Cadre.choices}
    return [
        [
            line.name,
            line.employee_id,
            place_name(count.places.get(line.place_id)),
            cadres[line.cadre],
            line.counts_in[figure] if figure in DATE_HEADINGS else None,
        ]
        for line in lines
    ]


def name_headings(figure: str) -> list[StrOrPromise]:
    return [_("Name"), _("Employee ID"), _("Station"), _("Cadre"), DATE_HEADINGS.get(figure, _("Date"))]


def standing(count: Count) -> str:
    if not count.signed:
        return gettext("Not signed. These are the figures of the registers.")
    signature = count.signed.signature
    return gettext("Signed by %(officer)s on %(moment)s.") % {
        "officer": signature,
        "moment": show(signature.signed_at),
    }


def left_out(count: Count) -> str:
    if not (people := count.left_out):
        return ""
    message = gettext(
        "Confidential figures, such as grades, leave out staff who are outside your charge, "
        "or were outside the signer's: %(count)s."
    )
    return message % {"count": people}
