"""Issuing a circular, answering its questions, and what both slips and circulars need for paper."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import uploads
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, KeptFileField, RemarkField
from core.staff.models import Person, Place
from core.staff.posts import Cadre
from core.staff.roles import PlaceKind
from core.text import in_language
from quizzes.rulebook import usual_dates
from quizzes.rulebook.models import EDITORS, ISSUERS, LONGEST_REASON, Circular, CircularKind
from quizzes.rulebook.models.circular import LONGEST_TEXT
from quizzes.rulebook.questions import LONGEST_LINE, MOST_OPTIONS, MOST_QUESTIONS, Question, faults_in
from quizzes.rulebook.services.circulars import Terms

_PARTS = ("text", "options", "right", "text_hi", "options_hi")


class _Lines(RemarkField):
    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, max_length=LONGEST_LINE * MOST_OPTIONS, **options)

    def clean(self, value: Any) -> list[str]:
        return [line.strip() for line in super().clean(value).splitlines() if line.strip()]


class CircularForm(FarDatesForm):
    usual = usual_dates.CIRCULAR
    kind = forms.ChoiceField(label=_("Kind"), choices=CircularKind.choices)
    number = forms.CharField(label=_("Number"), max_length=40, widget=forms.TextInput({"class": "short"}))
    title = forms.CharField(label=_("Title in English"), max_length=200)
    issued_on = DayField(label=_("Date of issue"))
    last_day = DayField(
        label=_("Last day"), required=False, help_text=_("After it, nobody is asked to acknowledge it.")
    )
    pdf = KeptFileField(label=_("The circular as a PDF"), kinds=uploads.PDF, required=False)
    text = RemarkField(
        label=_("Text in English"),
        required=False,
        max_length=LONGEST_TEXT,
        rows=6,
        help_text=_("Give the PDF, the text, or both."),
    )
    cadres = forms.MultipleChoiceField(
        label=_("Cadres"), choices=Cadre.choices, widget=forms.CheckboxSelectMultiple
    )
    places = forms.ModelMultipleChoiceField(
        Place.objects.none(),
        label=_("Places"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Tick none to send it everywhere in your charge."),
    )
    title_hi = forms.CharField(label=_("Title in Hindi"), max_length=200, required=False)
    text_hi = RemarkField(label=_("Text in Hindi"), required=False, max_length=LONGEST_TEXT, rows=6)

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        places: Any = self.fields["places"]
        reach = Place.objects.all() if user.holds(*EDITORS) else Place.objects.under(user, *ISSUERS)
        places.queryset = reach.exclude(kind=PlaceKind.INSTITUTE)
        groups = [
            (kind.label, [(each.pk, str(each)) for each in places.queryset if each.kind == kind])
            for kind in PlaceKind
        ]
        places.widget.choices = [group for group in groups if group[1]]
        for number in range(1, MOST_QUESTIONS + 1):
            self.fields |= {
                f"{number}-text": forms.CharField(
                    label=_("Question"), required=False, max_length=LONGEST_LINE
                ),
                f"{number}-options": _Lines(label=_("Options, one on each line")),
                f"{number}-right": forms.IntegerField(
                    label=_("Number of the right option"),
                    required=False,
                    widget=forms.NumberInput({"class": "short"}),
                ),
                f"{number}-text_hi": forms.CharField(
                    label=_("Question in Hindi"), required=False, max_length=LONGEST_LINE
                ),
                f"{number}-options_hi": _Lines(label=_("Options in Hindi")),
            }
        for name, field in self.fields.items():
            if name.endswith("_hi"):
                field.widget.attrs["lang"] = "hi"

    def main_fields(self) -> list[forms.BoundField]:
        names = ("kind", "number", "title", "issued_on", "last_day", "confirm", "pdf", "text", "cadres")
        return [self[name] for name in names if name in self.fields]

    def folds(self) -> list[tuple[object, list[forms.BoundField], bool]]:
        """What most circulars do without: each part's name, its fields, and whether it lies open."""
        parts: list[tuple[object, list[str]]] = [
            (_("Only some places"), ["places"]),
            (_("Add Hindi"), ["title_hi", "text_hi"]),
            (_("Ask a question"), [f"1-{name}" for name in _PARTS]),
            (_("Ask a second question"), [f"2-{name}" for name in _PARTS]),
        ]
        return [
            (
                title,
                [self[name] for name in names],
                any(self[name].value() or self[name].errors for name in names),
            )
            for title, names in parts
        ]

    def clean(self) -> None:
        questions = []
        for number in range(1, MOST_QUESTIONS + 1):
            given: dict[str, Any] = {name: self.cleaned_data.pop(f"{number}-{name}", None) for name in _PARTS}
            if any(given.values()) and not any(f"{number}-{name}" in self.errors for name in _PARTS):
                given["right"] = given["right"] or 0
                questions.append(Question(**given))
                for name, fault in faults_in(questions[-1]).items():
                    self.add_error(f"{number}-{name}", fault)
        self.cleaned_data["questions"] = questions

    def terms(self) -> Terms:
        return Terms(**self.cleaned_data)


class AnswersForm(forms.Form):
    def __init__(self, *args: Any, circular: Circular, **options: Any) -> None:
        super().__init__(*args, **options)
        for number, asked in enumerate(circular.questions, 1):
            offered = map(in_language, asked["options"], asked["options_hi"] or asked["options"])
            self.fields[f"answer_{number}"] = forms.TypedChoiceField(
                label=in_language(asked["text"], asked["text_hi"]),
                choices=list(enumerate(offered, 1)),
                coerce=int,
                widget=forms.RadioSelect,
                error_messages={"required": _("Choose one answer for each question.")},
            )


class PaperForm(FarDatesForm):
    usual = usual_dates.PAPER
    people = forms.ModelMultipleChoiceField(
        Person.objects.none(),
        label=_("Who signed the sheet"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"invalid_choice": _("Someone you ticked has moved since. Check the list again.")},
    )
    signed_on = DayField(label=_("Date of signature"))

    def __init__(self, *args: Any, staff: Any, waiting: list[Person], **options: Any) -> None:
        """Only those `waiting` are offered, but a tick still holds for one who has acknowledged meanwhile."""
        super().__init__(*args, **options)
        people: Any = self.fields["people"]
        people.queryset = staff
        places: dict[str, list[tuple[int, str]]] = {}
        for each in waiting:
            places.setdefault(str(each.place), []).append((each.pk, f"{each} · {each.get_post_display()}"))
        people.widget.choices = list(places.items())


class VoidForm(forms.Form):
    reason = RemarkField(label=_("Reason"), max_length=LONGEST_REASON, rows=2)
