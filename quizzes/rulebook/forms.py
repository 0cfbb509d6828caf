from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core import uploads
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, KeptFileField, RemarkField
from core.pages.lists import Filters, any_of
from core.staff.models import Person, Place
from quizzes.rulebook import usual_dates
from quizzes.rulebook.choosing import RuleField, Rules
from quizzes.rulebook.models import LONGEST_CLAUSE, LONGEST_REASON, MOST_CLAUSES, WORDINGS, Book

_WORDING_LABELS = {
    "official": _("Official wording in English"),
    "official_hi": _("Official wording in Hindi"),
    "digest": _("Digest in English"),
    "digest_hi": _("Digest in Hindi"),
}


def _wording_field(name: str) -> RemarkField:
    field = RemarkField(label=_WORDING_LABELS[name], required=False, max_length=LONGEST_CLAUSE, rows=5)
    field.widget.attrs["lang"] = "hi" if name.endswith("_hi") else "en"
    return field


class BookFilters(Filters):
    on = DayField(label=_("In force on"), required=False)
    # The id of any rule in it. A search is of the whole book.
    chapter = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["q"].label = _("Rule number or word")


class RegisterFilters(Filters):
    station = forms.ModelChoiceField(
        Place.objects.none(), label=_("Station"), required=False, empty_label=_("All")
    )
    state = forms.ChoiceField(
        label=_("Status"),
        required=False,
        choices=any_of([("waiting", _("Not acknowledged")), ("acknowledged", _("Acknowledged"))]),
    )

    def __init__(self, *args: Any, user: Person) -> None:
        super().__init__(*args)
        station: Any = self.fields["station"]
        station.queryset = Place.objects.visible_to(user).stations()


class DatesForm(FarDatesForm):
    usual = usual_dates.SLIP
    issued_on = DayField(label=_("Date of issue"))
    in_force_on = DayField(label=_("In force from"))


class RedateForm(DatesForm):
    reason = RemarkField(label=_("Reason"), max_length=LONGEST_REASON, rows=2)


class SlipForm(DatesForm):
    number = forms.IntegerField(label=_("Slip number"), min_value=1, max_value=9999)
    field_order = ["number"]


class NewSlipForm(SlipForm):
    book = forms.ModelChoiceField(Book.objects.order_by("pk"), label=_("Book"), empty_label=None)
    field_order = ["book", "number"]


class PdfForm(forms.Form):
    pdf = KeptFileField(label=_("The slip as a PDF"), kinds=uploads.PDF)


class WordingForm(forms.Form):
    official = _wording_field("official")
    official_hi = _wording_field("official_hi")


class PublishForm(forms.Form):
    previewed = forms.CharField(widget=forms.HiddenInput, required=False)


class TextForm(forms.Form):
    """A rule's whole new text. It is one form, so that one summary lists every error."""

    reference = forms.CharField(label=_("Rule number"), max_length=60)
    title = forms.CharField(label=_("Title in English"), max_length=200, required=False)
    title_hi = forms.CharField(
        label=_("Title in Hindi"), max_length=200, required=False, widget=forms.TextInput({"lang": "hi"})
    )

    def __init__(self, *args: Any, clauses: Sequence[Mapping[str, Any]], **options: Any) -> None:
        super().__init__(*args, **options)
        posted = sum(name.endswith("-label") for name in self.data)
        wanted = posted + ("more" in self.data) if self.is_bound else len(clauses)
        self.numbers = range(1, min(max(wanted, 1), MOST_CLAUSES) + 1)
        for number in self.numbers:
            self.fields[f"{number}-label"] = forms.CharField(
                label=_("Label, such as (a)"), max_length=30, required=False
            )
            self.fields[f"{number}-place"] = forms.DecimalField(
                label=_("Place in the rule"), required=False, initial=number
            )
            self.fields |= {f"{number}-{name}": _wording_field(name) for name in WORDINGS}
        for number, clause in enumerate(clauses, 1):
            self.initial = {**self.initial, **{f"{number}-{name}": text for name, text in clause.items()}}

    def clause_fields(self) -> list[list[forms.BoundField]]:
        return [
            [self[f"{number}-{name}"] for name in ("label", "place", *WORDINGS)] for number in self.numbers
        ]

    def text(self) -> dict[str, Any]:
        """Leaves out a clause whose boxes were emptied."""
        data = self.cleaned_data
        places = {n: n if data[f"{n}-place"] is None else data[f"{n}-place"] for n in self.numbers}
        clauses = [
            {name: data[f"{number}-{name}"] for name in ("label", *WORDINGS)}
            for number in sorted(places, key=places.__getitem__)
            if any(data[f"{number}-{name}"] for name in WORDINGS)
        ]
        return {name: data[name] for name in ("reference", "title", "title_hi")} | {"clauses": clauses}


class RuleChoice(forms.Form):
    rule = RuleField(label=_("Rule"), empty_label=_("Choose"))

    def __init__(self, *args: Any, book: Book) -> None:
        super().__init__(*args)
        rule: Any = self.fields["rule"]
        rule.queryset, rule.widget.offer = book.rules.published(), Rules(book.pk)
