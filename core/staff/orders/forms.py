import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.audit.hashing import canonical, digest_of
from core.dates import DAY
from core.errors import Refusal
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff import usual_dates
from core.staff.fields import PersonField, PlaceField, ScopedForm, find_person
from core.staff.models import Move, MoveKind, MoveState, Person, Place
from core.staff.orders.review import Review, review_of
from core.staff.orders.services import MOST_MOVES, Terms
from core.staff.posts import Post

_NO_POST = "none"
_OF_KIND = {
    MoveKind.TRANSFER: {"place", "first_day", "keep_appointments", "correction"},
    MoveKind.PROMOTION: {"post", "grade", "designation", "place", "first_day", "keep_appointments"},
    MoveKind.RETIREMENT: {"left_on"},
}


def _bring_back_field() -> forms.BooleanField:
    label = _("Bring back the duties that no longer need to be withdrawn")
    return forms.BooleanField(label=label, required=False, initial=True)


class ReviewedOrderForm(forms.Form):
    """For `staff/orders/form.html`. It is valid once its review has been shown."""

    # The view sets both: whom it concerns, and what saving it does.
    people: Sequence[Person] = ()
    change: Callable[[], Sequence[Move]]
    review: Review | None = None

    @property
    def effects(self) -> list[str]:
        return self.review.lines if self.review else []

    @property
    def digest(self) -> str:
        return digest_of(canonical(self.effects))

    def is_valid(self) -> bool:
        if not super().is_valid():
            return False
        # A program that posts the form carries no digest, and reads no review.
        if "reviewed" not in self.data:
            return True
        try:
            self.review = review_of(self.change, self.people)
        except Refusal:
            # The change itself is refused in the same words.
            return True
        return not self.effects or self.data["reviewed"] == self.digest


class PaperForm(forms.Form):
    reference = forms.CharField(label=_("Order number"), max_length=80, required=False)
    issued_on = DayField(label=_("Date of the order"), required=False)


class TermsForm(ScopedForm, FarDatesForm, ReviewedOrderForm):
    """It shows only the fields of its `kind`, less those named in `without`."""

    usual = usual_dates.ORDER

    post = forms.ChoiceField(
        label=_("New post"),
        required=False,
        choices=[("", _("As it is")), *Post.choices, (_NO_POST, _("Not operating staff"))],
    )
    grade = forms.CharField(
        label=_("New grade"), required=False, max_length=10, help_text=_("Such as E1 or N2.")
    )
    designation = forms.CharField(label=_("New designation"), required=False, max_length=120)
    place = PlaceField(label=_("New place"))
    first_day = DayField(label=_("Takes effect on"), help_text=_("Their first day at the new place or post."))
    left_on = DayField(label=_("Last day of service"))
    keep_appointments = forms.BooleanField(
        label=_("They keep their roles, as an additional charge"), required=False
    )
    correction = forms.BooleanField(
        label=_("This corrects a mistake in the present posting"),
        required=False,
        help_text=_("Its place and date are replaced. A role that it ended wrongly is given back."),
    )

    def __init__(
        self, *args: Any, kind: str = MoveKind.TRANSFER, without: Sequence[str] = (), **options: Any
    ) -> None:
        super().__init__(*args, **options)
        self.kind = MoveKind(kind)
        for name in (TermsForm.declared_fields.keys() - _OF_KIND[self.kind]) | set(without):
            self.fields.pop(name, None)
        if self.kind == MoveKind.PROMOTION and isinstance(place := self.fields["place"], PlaceField):
            place.required, place.empty_label = False, _("As it is")

    def terms_for(self, person: Person) -> Terms:
        entered = self.cleaned_data
        if self.kind == MoveKind.RETIREMENT:
            return Terms.retirement(person, entered["left_on"])
        named = {
            name: entered[name] for name in ("grade", "designation", "keep_appointments") if name in entered
        }
        post = "" if entered.get("post") == _NO_POST else entered.get("post") or None
        return Terms(person, entered["first_day"], entered["place"], post, **named)


class OrderForm(TermsForm, PaperForm):
    person = PersonField(label=_("Person"))
    others = forms.CharField(
        label=_("More people"),
        required=False,
        max_length=160 * MOST_MOVES,
        widget=forms.Textarea({"rows": 3}),
        help_text=_("One employee ID or name on each line. You can paste them from a sheet."),
    )

    field_order = ["person", "others", *TermsForm.declared_fields, "reference", "issued_on"]

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if "others" not in self.fields:
            return
        # A pasted list may name everyone, and where each goes.
        for name in {"person", "place"} & self.fields.keys():
            self.fields[name].required &= not self.data.get("others", "").strip()
        if "place" in self.fields:
            self.fields["others"].help_text = _(
                "One employee ID or name on each line. For someone who goes elsewhere, add a comma and that "
                "station's code. You can paste both from a sheet."
            )

    def clean_others(self) -> list[tuple[Person, Place | None]]:
        lines = [line.strip() for line in self.cleaned_data["others"].splitlines() if line.strip()]
        if len(lines) > MOST_MOVES or any(len(line) > 160 for line in lines):
            raise forms.ValidationError(_("An order moves from 1 to %(most)s people.") % {"most": MOST_MOVES})
        return [self._read(*re.split(r"\s*[,\t]\s*", line, maxsplit=1)) for line in lines]

    def _read(self, who: str, code: str = "") -> tuple[Person, Place | None]:
        person = find_person(Person.objects.findable_by(self.user), who)
        station = Place.objects.stations().filter(code__iexact=code).first() if code else None
        if code and not (station and "place" in self.fields):
            message = _("After %(person)s, “%(code)s” is not the code of a station to go to.")
            raise forms.ValidationError(message % {"person": person, "code": code})
        return person, station

    def clean(self) -> dict[str, Any]:
        entered = self.cleaned_data
        if "person" in self.fields and not self.errors:
            named = [(entered["person"], None)] if entered["person"] else []
            named += entered["others"]
            self.people = [person for person, _station in named]
            if twice := [person for person in self.people if self.people.count(person) > 1]:
                self.add_error("others", _("%(person)s is named twice.") % {"person": twice[0]})
            elif self.kind == MoveKind.TRANSFER and not all(
                own or entered["place"] for _person, own in named
            ):
                self.add_error("place", self.fields["place"].error_messages["required"])
        return entered

    @property
    def terms(self) -> list[Terms]:
        own = dict(self.cleaned_data.get("others", ()))
        usual = (self.terms_for(person) for person in self.people)
        return [replace(terms, place=own.get(terms.person) or terms.place) for terms in usual]


class MoveForm(TermsForm):
    bring_back = _bring_back_field()

    @staticmethod
    def initial_of(move: Move) -> dict[str, Any]:
        same = {name: getattr(move, name) for name in ("grade", "designation", "keep_appointments")}
        post = "" if move.post is None else move.post or _NO_POST
        return same | {"place": move.place_id, "post": post, "first_day": move.day, "left_on": move.last_day}


class WholeOrderForm(PaperForm, FarDatesForm, ReviewedOrderForm):
    usual = usual_dates.ORDER

    first_day = DayField(
        label=_("New day for everyone"),
        required=False,
        help_text=_("For a retirement, the last day of service. Leave it empty to keep each person's day."),
    )
    bring_back = _bring_back_field()

    def terms_for(self, move: Move) -> Terms:
        day = self.cleaned_data.get("first_day")
        return replace(Terms.of(move), day=(day + DAY if move.retires else day) if day else move.day)


class CancelForm(ReviewedOrderForm):
    bring_back = _bring_back_field()


class OrderFilters(Filters):
    state = forms.ChoiceField(label=_("Status"), required=False, choices=any_of(MoveState.choices))
