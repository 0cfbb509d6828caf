"""The statement as a PDF and as a workbook."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from core import pdf
from core.dates import show
from core.sheets.writing import workbook_response
from dfcc_training.portal.monthly_statement import months, wording
from dfcc_training.portal.monthly_statement.figures import Figure, Totals
from dfcc_training.portal.monthly_statement.queries import Count, MonthlyStatement


def _filename(statement: MonthlyStatement, ending: str) -> str:
    return f"monthly-statement-{months.code_of(statement.month)}.{ending}"


def _table(count: Count, figures: list[Figure]) -> tuple[list[list[Any]], list[list[Any]]]:
    """The rows of the stations, and those of the totals."""

    def cells(totals: Totals) -> list[int | None]:
        return [totals[figure] for figure in figures]

    stations = [[wording.place_name(row.place), row.cadre.label, *cells(row.totals)] for row in count.rows()]
    return stations, [
        *([_("Total"), row.cadre.label, *cells(row.totals)] for row in count.cadres()),
        [_("Total"), _("All"), *cells(count.totals)],
        [_("Last month"), _("All"), *cells(count.last_month)],
    ]


def _differences(statement: MonthlyStatement, count: Count) -> list[list[Any]]:
    return (
        [[each.figure.label, each.signed, each.now] for each in statement.differences] if count.signed else []
    )


def _on_extension(count: Count) -> list[list[Any]]:
    return wording.named(count, count.names(Figure.ON_EXTENSION), Figure.ON_EXTENSION)


def _as_text(rows: list[list[Any]]) -> list[list[str]]:
    return [[show(cell) for cell in row] for row in rows]


def as_pdf(statement: MonthlyStatement, count: Count) -> HttpResponse:
    heads = wording.table_heads(count)
    stations, totals = _table(count, [figure for _title, columns in heads for figure in columns])
    data = {
        "lang": (get_language() or "en")[:2],
        "title": _("Monthly statement"),
        "month": months.in_words(statement.month),
        "place": statement.staff_of,
        "as_on": f"{_('As on')}: {show(count.as_on)}",
        "standing": wording.standing(count),
        "code": f"{_('Verification code')}: {count.signed.verification_code}" if count.signed else "",
        "notes": [note for note in (wording.KEY, wording.left_out(count)) if note],
        "printed": f"{_('Printed by')}: {statement.reader}, {show(timezone.now())}",
        "summary_title": _("Totals, and the change from last month"),
        "summary": [
            [title, [[each.figure.label, str(each.now), each.signed_change] for each in its]]
            for title, its in wording.summary(count)
        ],
        "table_title": _("By station and cadre"),
        "sides": [_("Station"), _("Cadre")],
        "heads": [[title, list(columns.values())] for title, columns in heads],
        "stations": _as_text(stations),
        "totals": _as_text(totals),
        "extension_title": _("On extension"),
        "extension_heads": wording.name_headings(Figure.ON_EXTENSION),
        "on_extension": _as_text(_on_extension(count)),
        "nobody": _("Nobody is on extension."),
        "differences_title": _("Changed since it was signed"),
        "difference_heads": [_("Figure"), _("As signed"), _("In the registers now")],
        "differences": _as_text(_differences(statement, count)),
    }
    return pdf.response(pdf.render("monthly_statement/statement.typ", data), _filename(statement, "pdf"))


def as_workbook(statement: MonthlyStatement, count: Count) -> HttpResponse:
    return workbook_response(_filename(statement, "xlsx"), _sheets(statement, count))


def _sheets(statement: MonthlyStatement, count: Count) -> Iterator[tuple[str, list[Any], list[list[Any]]]]:
    totals = [each for _title, its in wording.summary(count) for each in its]
    figures = [each.figure for each in totals]
    about: list[list[Any]] = [
        [],
        [wording.KEY],
        [_("Place"), statement.staff_of],
        [_("As on"), count.as_on],
        [wording.standing(count)],
        [wording.left_out(count)],
    ]
    heads = [
        _("Monthly statement"),
        months.in_words(statement.month),
        _("Last month"),
        _("Change from last month"),
    ]
    yield _("Totals"), heads, [*([each.figure.label, *each[1:]] for each in totals), *about]
    stations, sums = _table(count, figures)
    yield (
        _("By station and cadre"),
        [_("Station"), _("Cadre"), *(each.label for each in figures)],
        stations + sums,
    )
    yield _("On extension"), wording.name_headings(Figure.ON_EXTENSION), _on_extension(count)
    names = [
        [label, *row]
        for each in figures
        for label in [str(each.label)]
        for row in wording.named(count, count.names(each), each)
    ]
    yield _("Names"), [_("Figure"), *wording.name_headings("")], names
    if differences := _differences(statement, count):
        yield (
            _("Changed since it was signed"),
            [_("Figure"), _("As signed"), _("In the registers now")],
            differences,
        )
