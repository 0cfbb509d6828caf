"""The matrix as a sheet for Excel, with real dates."""

from collections.abc import Iterator

from django.http import FileResponse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from competency.requirements.clearance import WITH_A_WARNING, LineState
from competency.requirements.rules import Topic
from core.sheets.writing import long_sheet_response
from dfcc_training.portal.matrix.queries import Row
from dfcc_training.portal.matrix.registers import Watch, shows_grades, watch_of
from dfcc_training.portal.reports.report import Asked


def sheet_of(asked: Asked, topics: list[Topic], rows: list[Row]) -> FileResponse:
    headings = [_("Name"), _("Employee ID"), _("Post"), _("Place"), _("As on"), _("Status"), _("Ends first")]
    for topic in topics:
        days = (
            (_("Valid up to"), _("Not met since"))
            if topic.has_end
            else (pgettext("date of a signature", "Signed on"),)
        )
        headings += [str(topic.label), *(f"{topic.label}: {each}" for each in days)]
    headings += [_("Last counselled"), _("Last assessment"), _("Items not met")]
    headings += [_("Open actions"), _("Yet to acknowledge")]
    if shows_grades(asked):
        headings += [_("Grade (A to D)"), _("Counselling due by")]
    watch = watch_of(asked, rows)
    cells = (_cells(asked, topics, row, watch[row.person.pk]) for row in rows)
    return long_sheet_response(f"competence-matrix-{asked.on}.xlsx", headings, cells)


def _cells(asked: Asked, topics: list[Topic], row: Row, watch: Watch) -> Iterator[object]:
    yield from (row.person.name, row.person.employee_id, row.post_label, row.place, asked.on)
    verdicts = {LineState.WARNS: WITH_A_WARNING, LineState.MET: _("Cleared for train duty")}
    yield verdicts.get(row.state, row.state.label)
    yield first.line.topic.label if (first := row.first) else None
    for topic in topics:
        cell = row.cells.get(topic.code)
        yield cell.word.label if cell else None
        if topic.has_end:
            yield from (cell.line.last_day, cell.since) if cell else (None, None)
        else:
            yield cell.signed_on if cell else None
    yield from (watch.counselled_on, watch.assessed_on, watch.items_not_met)
    yield from (watch.open_actions, watch.to_acknowledge)
    if shows_grades(asked):
        yield from (watch.safety_category, watch.counselling_due_on)
