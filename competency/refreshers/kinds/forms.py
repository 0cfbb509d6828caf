from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.qualifications.models import QualificationKind
from competency.refreshers.kinds import sources
from competency.refreshers.kinds.terms import LONGEST_NAME, LONGEST_PAPER_NAME, MOST_PAPERS, Paper, Terms
from competency.refreshers.models import CourseKind
from competency.refreshers.rules import Award, PaperMode, Purpose
from core.pages.lists import Filters, any_of
from core.staff.models import Person
from core.staff.posts import Cadre

_PARTS = ("mode", "maximum", "pass_mark", "source", "name", "name_hi")
_NUMBERS = range(1, MOST_PAPERS + 1)


class KindFilters(Filters):
    cadre = forms.ChoiceField(label=_("Cadre"), choices=any_of(Cadre.choices), required=False)


def _hindi() -> forms.TextInput:
    return forms.TextInput({"lang": "hi"})


def _source_of(paper: Paper) -> str:
    if paper.exam:
        return f"exam-{paper.exam.pk}"
    return f"checklist-{paper.checklist}" if paper.checklist else ""


class KindForm(forms.Form):
    name = forms.CharField(label=_("Name in English"), max_length=LONGEST_NAME)
    name_hi = forms.CharField(label=_("Name in Hindi"), max_length=LONGEST_NAME, widget=_hindi())
    purpose = forms.ChoiceField(label=_("Purpose"), choices=Purpose.choices, initial=Purpose.REFRESHER)
    cadre = forms.ChoiceField(label=_("Cadre"), choices=Cadre.choices)
    gives = forms.ChoiceField(label=_("A pass gives"), choices=Award.choices)
    qualification = forms.ModelChoiceField(
        QualificationKind.objects.all(),
        label=_("Which qualification"),
        required=False,
        empty_label=_("Choose"),
    )
    attendance_needed = forms.IntegerField(label=_("Attendance needed (per cent)"), initial=80)

    def __init__(self, *args: Any, user: Person, kind: CourseKind | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        terms = Terms.of(kind) if kind else None
        papers = terms.papers if terms else ()
        self.exams = {f"exam-{each.pk}": each for each in sources.exams(user)}
        self.exams |= {_source_of(each): each.exam for each in papers if each.exam}
        titles = {each.checklist: str(_("A retired checklist")) for each in papers if each.checklist}
        titles |= {pk: title for pk, (title, _cadre) in sources.checklists().items()}
        self.checklists = {f"checklist-{pk}": pk for pk in titles}
        choices = [
            ("", _("Typed or pasted")),
            (_("Exams"), [(key, str(exam)) for key, exam in self.exams.items()]),
            (_("Checklists"), [(key, titles[pk]) for key, pk in self.checklists.items()]),
        ]
        for number in _NUMBERS:
            self.fields |= {f"{number}-{name}": field for name, field in _paper_fields(choices).items()}
        if terms:
            self.initial = {name: value for name, value in vars(terms).items() if name != "papers"}
            for number in _NUMBERS:
                paper = papers[number - 1] if number <= len(papers) else None
                shown = vars(paper) | {"source": _source_of(paper)} if paper else {}
                self.initial |= {f"{number}-{name}": shown.get(name) for name in _PARTS}

    def rows(self) -> list[dict[str, Any]]:
        """The first, and each that holds anything, is shown open."""
        rows = [{name: self[f"{number}-{name}"] for name in _PARTS} for number in _NUMBERS]
        return [{**row, "open": row is rows[0] or any(each.value() for each in row.values())} for row in rows]

    def clean(self) -> dict[str, Any]:
        papers = tuple(filter(None, map(self._paper, _NUMBERS)))
        if self.errors:
            return {}
        return {"terms": Terms(**{name: self.cleaned_data[name] for name in self.base_fields}, papers=papers)}

    def _paper(self, number: int) -> Paper | None:
        row: dict[str, Any] = {name: self.cleaned_data.get(f"{number}-{name}") for name in _PARTS}
        if not any(row.values()):
            return None
        for name in ("mode", "maximum", "pass_mark"):
            if row[name] in (None, "") and f"{number}-{name}" not in self.errors:
                message = _("Fill this in, or empty the whole of paper %(number)s.")
                self.add_error(f"{number}-{name}", message % {"number": number})
        source = row.pop("source")
        return Paper(**row, exam=self.exams.get(source), checklist=self.checklists.get(source))


def _paper_fields(choices: list[Any]) -> dict[str, forms.Field]:
    return {
        "mode": forms.ChoiceField(label=_("Type"), choices=[("", "—"), *PaperMode.choices], required=False),
        "maximum": forms.IntegerField(label=_("Maximum marks"), required=False),
        "pass_mark": forms.IntegerField(label=_("Marks to pass"), required=False),
        "source": forms.ChoiceField(label=_("Marks come from"), choices=choices, required=False),
        "name": forms.CharField(label=_("Name in English"), max_length=LONGEST_PAPER_NAME, required=False),
        "name_hi": forms.CharField(
            label=_("Name in Hindi"), max_length=LONGEST_PAPER_NAME, required=False, widget=_hindi()
        ),
    }
