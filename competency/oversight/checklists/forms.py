from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.oversight.checklists.content import LONGEST_ITEM, LONGEST_TITLE, MOST_ITEMS, Item
from competency.oversight.checklists.queries import clauses_in_force
from core.pages.fields import RemarkField
from core.pages.lists import Filters, any_of
from core.staff.posts import Cadre
from quizzes.rulebook.choosing import BookSelect, Clauses

_PARTS = ("text", "text_hi", "clause", "safety_critical", "place")
_FIRST_ROWS = 3


class ChecklistFilters(Filters):
    cadre = forms.ChoiceField(label=_("Cadre"), choices=any_of(Cadre.choices), required=False)


class ChecklistForm(forms.Form):
    """A whole version. It is one form, so that one summary lists every error."""

    based_on = forms.IntegerField(widget=forms.HiddenInput, required=False)
    title = forms.CharField(label=_("Title in English"), max_length=LONGEST_TITLE, required=False)
    title_hi = forms.CharField(
        label=_("Title in Hindi"),
        max_length=LONGEST_TITLE,
        required=False,
        widget=forms.TextInput({"lang": "hi"}),
    )
    cadre = forms.ChoiceField(
        label=_("Cadre"), choices=[("", _("Any cadre")), *Cadre.choices], required=False
    )

    def __init__(self, *args: Any, items: Sequence[Item] = (), **options: Any) -> None:
        super().__init__(*args, **options)
        offer = Clauses()
        posted = sum(name.endswith("-text") for name in self.data)
        wanted = posted + ("more" in self.data) if self.is_bound else len(items) or _FIRST_ROWS
        self.numbers = range(1, min(max(wanted, 1), MOST_ITEMS) + 1)
        self.is_too_long = posted > MOST_ITEMS
        select = BookSelect(offer, ("", _("Choose")))
        for number in self.numbers:
            self.fields |= {f"{number}-{name}": field for name, field in _item_fields(number, select).items()}
        in_force = set(clauses_in_force().filter(pk__in=[item["clause"].pk for item in items]))
        for number, item in enumerate(items, 1):
            shown = {**item, "clause": item["clause"].pk}
            self.initial = {**self.initial, **{f"{number}-{name}": value for name, value in shown.items()}}
            if number in self.numbers and item["clause"] not in in_force:
                hint = _("%(clause)s is no longer in force. Choose a clause that is.")
                self.fields[f"{number}-clause"].help_text = hint % {"clause": item["clause"]}

    def rows(self) -> list[dict[str, forms.BoundField]]:
        return [{name: self[f"{number}-{name}"] for name in _PARTS} for number in self.numbers]

    def clean(self) -> dict[str, Any]:
        """Gives the arguments of `write_checklist`. An item whose words were emptied is left out."""
        if self.is_too_long:
            message = _("A checklist has from 1 to %(limit)s items.")
            raise forms.ValidationError(message % {"limit": MOST_ITEMS})
        placed = []
        for number in self.numbers:
            row = {name: self.cleaned_data.get(f"{number}-{name}") for name in _PARTS}
            if not (row["text"] or row["text_hi"]):
                continue
            if clause := row["clause"]:
                item = Item(
                    text=row["text"] or "",
                    text_hi=row["text_hi"] or "",
                    clause=clause,
                    safety_critical=bool(row["safety_critical"]),
                )
                # Of two with one place, the one that was moved there takes it.
                place = row["place"] or number
                placed.append(((place, place - number), item))
            elif f"{number}-clause" not in self.errors:
                self.add_error(f"{number}-clause", _("Choose the clause on which this item rests."))
        terms = {name: self.cleaned_data.get(name) for name in ("title", "title_hi", "cadre", "based_on")}
        return terms | {"items": [item for _place, item in sorted(placed, key=lambda each: each[0])]}


def _item_fields(number: int, select: BookSelect) -> dict[str, forms.Field]:
    english = RemarkField(label=_("In English"), max_length=LONGEST_ITEM, required=False)
    hindi = RemarkField(label=_("In Hindi"), max_length=LONGEST_ITEM, required=False)
    english.widget.attrs["lang"], hindi.widget.attrs["lang"] = "en", "hi"
    return {
        "text": english,
        "text_hi": hindi,
        "clause": forms.ModelChoiceField(
            clauses_in_force(),
            label=_("Clause of item %(number)s") % {"number": number},
            widget=select,
            required=False,
            error_messages={"invalid_choice": _("That text is no longer in force. Choose a clause that is.")},
        ),
        "safety_critical": forms.BooleanField(label=_("Safety-critical"), required=False),
        "place": forms.IntegerField(
            label=_("Place in the list"), required=False, initial=number, min_value=1
        ),
    }
