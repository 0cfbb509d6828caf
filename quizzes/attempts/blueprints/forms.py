from datetime import datetime, time
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from core.dates import at
from core.pages.fields import ClockField, DayField, RemarkField, moment_in
from core.pages.lists import Filters, any_of
from core.staff.fields import PersonField, PlaceField, find_person
from core.staff.models import Person
from core.staff.posts import Cadre
from quizzes.attempts.blueprints.permissions import places_for, staff_under
from quizzes.attempts.blueprints.terms import COLUMNS, LONGEST_PAPER, Part, Terms
from quizzes.attempts.models import Mode, Quiz, Review
from quizzes.rulebook.choosing import BookSelect, Rules
from quizzes.rulebook.models import Rule

SPARE_ROWS = 3
MOST_PEOPLE = 200
LONGEST_LINE = 160
_WINDOW = {"opens_at": time.min, "closes_at": time(23, 59)}
_NO_LIMIT = _("Leave it empty for no limit.")


class BlueprintForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    title_hi = forms.CharField(
        label=_("Title in Hindi"), max_length=200, required=False, widget=forms.TextInput({"lang": "hi"})
    )
    mode = forms.ChoiceField(
        label=_("Kind of test"),
        help_text=_("An exam is supervised, uses only approved questions, and can be evidence for a signer."),
        choices=Mode,
        widget=forms.RadioSelect,
    )
    cadre = forms.ChoiceField(
        label=_("Cadre"), choices=[("", _("Every cadre")), *Cadre.choices], required=False
    )
    assigned_only = forms.BooleanField(
        label=_("Only staff to whom it is assigned may take it"), required=False
    )
    minutes = forms.IntegerField(
        label=_("Time allowed, in minutes"), help_text=_("An exam needs a time limit."), required=False
    )
    pass_mark = forms.IntegerField(
        label=_("Pass mark, in per cent"), help_text=_("60% is our default. No rule sets a pass mark.")
    )
    exam_only_share = forms.IntegerField(
        label=_("Exam-only share, in per cent"),
        help_text=_("At least this much of each paper is scenarios, or questions that practice never shows."),
        required=False,
    )
    critical_fails = forms.BooleanField(
        label=_("A wrong answer to a safety-critical question fails the paper, whatever the score."),
        required=False,
    )
    tries = forms.IntegerField(label=_("Tries for each person"), help_text=_NO_LIMIT, required=False)
    review = forms.ChoiceField(
        label=_("Right answers are shown"),
        help_text=_("Practice has no exam session, so it does not wait for one."),
        choices=Review,
        widget=forms.RadioSelect,
    )
    opens_at = DayField(label=_("Opening day"), required=False)
    opens_at_clock = ClockField(label=_("Opening time"), required=False)
    closes_at = DayField(label=_("Closing day"), required=False)
    closes_at_clock = ClockField(label=_("Closing time"), required=False)

    def __init__(self, *args: Any, terms: Terms, fixed: tuple[str, ...] = (), **options: Any) -> None:
        super().__init__(*args, **options)
        self.initial = terms.columns | {"exam_only_share": terms.exam_only_share or None}
        for name in fixed:
            self.fields[name].disabled = True
            self.fields[name].help_text = _("This can no longer be changed. Copy the test instead.")
        for name, usual in _WINDOW.items():
            self.fields[f"{name}_clock"].widget.attrs["placeholder"] = f"{usual:%H:%M}"
            if moment := self.initial[name]:
                local = timezone.localtime(moment)
                self.initial.update({name: local.date(), f"{name}_clock": local.time()})
        posted = sum(name.startswith("rule-") for name in self.data)
        rows = (posted or len(terms.parts)) + (SPARE_ROWS if not posted or "more" in self.data else 0)
        self.row_count = min(rows, LONGEST_PAPER)
        self._add_rows(terms)

    def _add_rows(self, terms: Terms) -> None:
        widget = BookSelect(Rules(), ("", _("Any rule")))
        for row in range(self.row_count):
            self.fields[f"rule-{row}"] = forms.ModelChoiceField(
                Rule.objects.published(), label=_("Rule"), required=False, widget=widget
            )
            for name, label in (("questions", _("Questions")), ("scenarios", _("Scenarios"))):
                self.fields[f"{name}-{row}"] = forms.IntegerField(label=label, min_value=0, required=False)
        for row, part in enumerate(terms.parts):
            given = vars(part) | {"rule": part.rule and part.rule.pk}
            self.initial.update({f"{name}-{row}": value or None for name, value in given.items()})

    def rows(self) -> list[list[forms.BoundField]]:
        names = ("rule", "questions", "scenarios")
        return [[self[f"{name}-{row}"] for name in names] for row in range(self.row_count)]

    def clean(self) -> dict[str, Any]:
        """Leaves the fields of `Terms`."""
        entered = self.cleaned_data
        entered["exam_only_share"] = entered.get("exam_only_share") or 0
        for name, usual in _WINDOW.items():
            entered[name] = self._moment(name, usual)
        if (entered.get("mode"), entered.get("review")) == (Mode.PRACTICE, Review.AFTER_SITTING):
            entered["review"] = Review.ON_FINISHING
        parts = [
            Part(
                entered.get(f"rule-{row}"),
                entered.get(f"questions-{row}") or 0,
                entered.get(f"scenarios-{row}") or 0,
            )
            for row in range(self.row_count)
        ]
        return {name: entered.get(name) for name in COLUMNS} | {"parts": [p for p in parts if p != Part()]}

    def _moment(self, name: str, usual: time) -> datetime | None:
        day, clock = self.cleaned_data.get(name), self.cleaned_data.get(f"{name}_clock")
        if clock and not day and name not in self.errors:
            self.add_error(name, _("Give the day as well as the time."))
        if day and clock:
            return moment_in(self, name, f"{name}_clock")
        return at(day, usual) if day else None


class AssignForm(forms.Form):
    place = PlaceField(label=_("A station or section"), required=False)
    person = PersonField(label=_("A person"), required=False)
    others = RemarkField(
        label=_("More people"), help_text=_("One name or employee ID on each line."), required=False
    )

    def __init__(self, *args: Any, user: Person, quiz: Quiz, **options: Any) -> None:
        super().__init__(*args, **options)
        self.staff = staff_under(user)
        place, person = self.fields["place"], self.fields["person"]
        assert isinstance(place, PlaceField)
        assert isinstance(person, PersonField)
        place.queryset, person.people = places_for(user, quiz), self.staff

    def clean_others(self) -> list[Person]:
        lines = [line for line in self.cleaned_data["others"].splitlines() if line.strip()]
        if len(lines) > MOST_PEOPLE:
            raise forms.ValidationError(_("Give at most %(most)s people at a time.") % {"most": MOST_PEOPLE})
        if any(len(line) > LONGEST_LINE for line in lines):
            message = _("Put each person on a line of their own, of at most %(most)s characters.")
            raise forms.ValidationError(message % {"most": LONGEST_LINE})
        return [find_person(self.staff, line) for line in lines]

    def clean(self) -> dict[str, Any]:
        place, person = self.cleaned_data.get("place"), self.cleaned_data.get("person")
        people = [*([person] if person else []), *self.cleaned_data.get("others", [])]
        return {"people": people, "places": [place] if place else []}


class BlueprintFilters(Filters):
    mode = forms.ChoiceField(label=_("Kind of test"), choices=any_of(Mode.choices), required=False)
    show = forms.ChoiceField(
        label=_("Status"),
        choices=[("", _("In use")), ("mine", _("Set by me")), ("withdrawn", _("Withdrawn"))],
        required=False,
    )


class CandidateFilters(Filters):
    sat = forms.ChoiceField(
        label=_("Status"),
        choices=any_of([("no", _("Yet to take it")), ("yes", _("Has taken it"))]),
        required=False,
    )
