import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.refreshers.marks import pasting, services, sheet, sources
from competency.refreshers.marks.services import Change, Column, cell_name
from competency.refreshers.models import Attendance, Course, KindPaper, Mark
from core.errors import Refusal


def _seen_in(data: Mapping[str, Any]) -> dict[str, str]:
    """What the page showed in each cell. If that is damaged, no filled cell is overwritten unasked."""
    try:
        seen = json.loads(data.get("seen", ""))
    except (ValueError, RecursionError):
        return {}
    return {name: str(value) for name, value in seen.items()} if isinstance(seen, dict) else {}


@dataclass(frozen=True)
class Cell:
    name: str
    heading: str
    value: str
    entry: Attendance | Mark | None
    score: sheet.PaperScore | None


class GridForm(forms.Form):
    """Its thousands of cells are not fields: only those that changed are read."""

    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, course: Course, days: list[date], **options: Any) -> None:
        super().__init__(*args, **options)
        self.course, self.days, self.papers = course, days, sources.papers_of(course)
        # Set once the changes have been tried.
        self.refused: dict[str, Refusal] | None = None

    @cached_property
    def changes(self) -> list[Change]:
        seen, columns = _seen_in(self.data), list[Column]([*self.course.days, *self.papers])
        bookings = self.course.bookings.select_related("person") if self.is_bound else ()
        cells = ((each, column, cell_name(each.pk, column)) for each in bookings for column in columns)
        return [
            Change(booking, column, self.data[name], seen.get(name, ""))
            for booking, column, name in cells
            if name in self.data and self.data[name] != seen.get(name, "")
        ]

    @cached_property
    def entries(self) -> dict[str, Attendance | Mark]:
        return services.entries_on(self.course)

    @cached_property
    def stored(self) -> dict[str, str]:
        return {name: entry.value for name, entry in self.entries.items() if entry.value}

    def seen_now(self) -> str:
        """What was typed before a sign-in ran out is still held against what was seen then."""
        untried = {each.name: each.was for each in self.changes} if self.refused is None else {}
        return json.dumps({**self.stored, **untried})

    def rows(self) -> Iterator[tuple[sheet.Row, list[Cell]]]:
        unsaved = [each for each in self.changes if self.refused is None or each.name in self.refused]
        values = self.stored | {each.name: each.typed for each in unsaved}

        def cell(row: sheet.Row, column: Column, score: sheet.PaperScore | None = None) -> Cell:
            name = cell_name(row.booking.pk, column)
            return Cell(name, services.heading(column), values.get(name, ""), self.entries.get(name), score)

        for row in sheet.rows_of(self.course):
            yield (
                row,
                [
                    *(cell(row, day) for day in self.days),
                    *(cell(row, each.paper, each) for each in row.scores),
                ],
            )


class PasteForm(forms.Form):
    text = forms.CharField(
        label=_("Cells copied from Excel"),
        help_text=_(
            "Copy the employee ID or name with the marks. With headings, all papers are read at once."
        ),
        strip=False,
        max_length=pasting.LONGEST_PASTE,
        widget=forms.Textarea({"rows": 8, "wrap": "off", "spellcheck": "false"}),
    )

    def __init__(self, *args: Any, course: Course, **options: Any) -> None:
        super().__init__(*args, **options)
        self.course = course
        self.fields["paper"] = forms.ModelChoiceField(
            KindPaper.objects.filter(kind__courses=course),
            label=_("Paper"),
            required=False,
            empty_label=_("As the headings say"),
        )

    def changes(self, pasted: pasting.Pasted) -> list[Change]:
        seen, bookings = (
            _seen_in(self.data),
            {each.person_id: each for each in self.course.bookings.upcoming().select_related("person")},
        )
        return [
            Change(booking, paper, marks, seen.get(cell_name(booking.pk, paper), ""))
            for row in pasted.rows
            if not row.fault and row.person and (booking := bookings.get(row.person.pk))
            for paper, marks in row.marks.items()
        ]
