"""Form fields for people and places, held to the user's scope."""

from html import escape
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.urls import reverse_lazy
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_lazy as _

from core.staff.models import Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.models.place import place_title
from core.staff.roles import PlaceKind
from core.text import latin_digits, tidy


class PersonSearch(forms.TextInput):
    template_name = "staff/person_search.html"

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"source": reverse_lazy("staff:suggest")}


def find_person(people: PersonQuerySet, text: str) -> Person:
    """The one person meant by an employee ID, a suggestion such as "Name (ID)", or part of a name."""
    text = tidy(text)
    employee_id = latin_digits(text.removesuffix(")").rpartition("(")[2]).upper()
    if person := people.filter(employee_id=employee_id).first():
        return person
    # Part of an ID is more likely a slip of the finger than a search.
    found = [] if any(char.isdigit() for char in text) else list(people.search(text)[:6])
    if len(found) == 1:
        return found[0]
    if found:
        message = _("“%(text)s” fits several people: %(people)s. Give the employee ID.")
        raise forms.ValidationError(message % {"text": text, "people": ", ".join(map(str, found[:5]))})
    raise forms.ValidationError(
        _("Nobody whom you can choose has the ID or name “%(text)s”.") % {"text": text}
    )


class PersonField(forms.CharField):
    """A person chosen by search. The form sets `people` to the user's scope; until then it finds nobody."""

    widget = PersonSearch

    def __init__(self, **options: Any) -> None:
        options.setdefault("help_text", _("Type a name or an employee ID."))
        super().__init__(max_length=160, **options)
        self.people = Person.objects.none()

    def clean(self, value: Any) -> Person | None:
        text = super().clean(value)
        return find_person(self.people, text) if text else None


class PlaceSelect(forms.Select):
    """Grouped by kind. Written here, since a template for each option is too slow for a whole railway."""

    choices: Any

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chosen, field = self.format_value(value) or [], self.choices.field
        options: dict[str, list[str]] = {kind: [] for kind in PlaceKind.values}
        for pk, kind, *names in field.queryset.values_list("pk", "kind", "code", "name", "name_hi"):
            selected = " selected" if str(pk) in chosen else ""
            options[kind].append(
                f'<option value="{pk}"{selected}>{escape(place_title(kind, *names))}</option>'
            )
        groups = ((PlaceKind(kind).label, mark_safe("".join(its))) for kind, its in options.items() if its)
        return format_html(
            '<select name="{}"{}>{}{}</select>',
            name,
            flatatt(self.build_attrs(self.attrs, attrs)),
            ""
            if field.empty_label is None
            else format_html('<option value="">{}</option>', field.empty_label),
            format_html_join("", '<optgroup label="{}">{}</optgroup>', groups),
        )

    def use_required_attribute(self, initial: Any) -> bool:
        return self.choices.field.empty_label is not None


class PlaceField(forms.ModelChoiceField[Place]):
    """The form sets `queryset` to the user's scope; until then it offers none."""

    widget = PlaceSelect

    def __init__(self, **options: Any) -> None:
        options.setdefault("label", _("Place"))
        options.setdefault("empty_label", _("Choose"))
        super().__init__(Place.objects.none(), **options)


class ScopedForm(forms.BaseForm):
    """Gives each person and place field the user's scope. A form may narrow it further."""

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        self.user = user
        for field in self.fields.values():
            if isinstance(field, PersonField):
                field.people = Person.objects.findable_by(user)
            elif isinstance(field, PlaceField):
                field.queryset = Place.objects.visible_to(user)
