"""The same choices for the pages and the API."""

from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.pages.lists import Filters, any_of
from core.staff.models import Person
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind
from core.text import tidy
from quizzes.analysis import heat, questions
from quizzes.analysis.selection import Selection
from quizzes.attempts.models import Mode
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook.models import Rule

_MODES = [(Mode.EXAM.value, _("Exams")), (Mode.PRACTICE.value, _("Practice tests"))]
# Fixed, since two periods a day apart could differ by one person's paper.
_PERIODS = [("30", _("Last 30 days")), ("90", _("Last 90 days")), ("365", _("Last 365 days"))]


class PaperFilters(Filters):
    q = None  # type: ignore[assignment]
    mode = forms.ChoiceField(label=_("Papers"), required=False, choices=any_of(_MODES))
    cadre = forms.ChoiceField(label=_("Cadre"), required=False, choices=any_of(Cadre.choices))
    days = forms.ChoiceField(label=_("Period"), required=False, choices=any_of(_PERIODS))
    usual_mode = ""

    @property
    def selection(self) -> Selection:
        chosen = self.chosen()
        days = int(chosen["days"]) if "days" in chosen else None
        return Selection(chosen.get("mode", self.usual_mode), chosen.get("cadre", ""), days)

    @property
    def in_words(self) -> str:
        """Says what was counted, also in print, where the filters are hidden."""
        selection = self.selection
        parts = (
            dict(_MODES).get(selection.mode, _("Exams and practice tests")),
            dict(Cadre.choices).get(selection.cadre),
            dict(_PERIODS).get(str(selection.days)),
        )
        return " · ".join(str(part) for part in parts if part)


class CellFilters(PaperFilters):
    # Never both together: taking the exams away would leave one person's practice.
    mode = forms.ChoiceField(label=_("Papers"), required=False, choices=_MODES)
    usual_mode = Mode.EXAM


class MapFilters(CellFilters):
    q = Filters.base_fields["q"]  # type: ignore[assignment]
    by = forms.ChoiceField(
        label=_("Show by"),
        required=False,
        choices=[(kind.value, kind.label) for kind in (PlaceKind.STATION, PlaceKind.SECTION)],
    )
    field_order = ["q", "by"]

    def cells(self, reader: Person) -> list[heat.Cell]:
        chosen = self.chosen()
        by = PlaceKind(chosen.get("by", PlaceKind.STATION))
        return heat.cells(reader, self.selection, by, tidy(chosen.get("q", "")))


class ReportFilters(PaperFilters):
    q = Filters.base_fields["q"]  # type: ignore[assignment]
    rule = forms.ModelChoiceField(
        Rule.objects.published(),
        label=_("Rule"),
        required=False,
        to_field_name="reference",
        empty_label=_("All"),
    )
    finding = forms.ChoiceField(label=_("Finding"), required=False, choices=any_of(questions.Finding.choices))
    field_order = ["q", "rule", "finding"]

    def reports(self, reader: Person) -> list[questions.Report]:
        chosen: dict[str, Any] = self.chosen()
        versions = QuestionVersion.objects.all()
        for word in tidy(chosen.get("q", "")).split():
            versions = versions.filter(Q(text__mentions=word) | Q(text_hi__mentions=word))
        if "rule" in chosen:
            versions = versions.filter(clause__version__rule=chosen["rule"])
        found = questions.reports(reader, self.selection, versions)
        return [each for each in found if chosen.get("finding") in (None, each.finding)]
