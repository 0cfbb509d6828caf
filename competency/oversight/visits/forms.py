from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.oversight.models import Visit
from competency.oversight.visits import briefing, rules
from competency.oversight.visits.briefing import Brief, Topic
from competency.oversight.visits.services import Line
from core.dates import today
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, RemarkField
from core.staff.fields import PersonField
from core.staff.models import Person, Place


class TopicField(forms.CharField):
    """A rule from the suggestions, which read "reference · title", or any other words."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"list": "rules", "autocomplete": "off"})
        super().__init__(required=False, max_length=rules.LONGEST_TOPIC, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").partition(" · ")[0]


class TickedTopics(forms.MultipleChoiceField):
    def valid_value(self, value: str) -> bool:
        """The page adds boxes for the rules that are found by search."""
        return value.isprintable()


class Row(NamedTuple):
    brief: Brief
    tick: forms.BoundField
    topics: list[tuple[Topic, bool]]
    other: forms.BoundField
    note: forms.BoundField


class VisitForm(FarDatesForm):
    usual = rules.USUAL

    topic = TopicField(label=_("Topic for all"), help_text=_("Search for a rule, or use your own words."))
    visited_on = DayField(label=_("Date of the visit"), initial=today)
    someone_else = PersonField(label=_("Someone who is not listed"), required=False)
    remark = RemarkField(label=_("Remark on the station"), required=False, rows=2)

    def __init__(self, *args: Any, user: Person, station: Place, **options: Any) -> None:
        super().__init__(*args, **options)
        # Someone who was ticked stays on the page, though their duty or posting here has since ended.
        ticked = [name.removeprefix("person_") for name in self.data if name.startswith("person_")]
        self.also = {int(each) for each in ticked if each.isdecimal() and len(each) < 10}
        self.briefs = briefing.briefs(user, station, self.also)
        field = self.fields["someone_else"]
        assert isinstance(field, PersonField)
        field.people = Person.objects.findable_by(user)
        for brief in self.briefs:
            pk, name = brief.person.pk, brief.person.name
            self.fields[f"person_{pk}"] = forms.BooleanField(label=name, required=False)
            self.fields[f"topics_{pk}"] = TickedTopics(label=name, required=False)
            self.fields[f"other_{pk}"] = TopicField(label=_("Another rule or topic"))
            self.fields[f"note_{pk}"] = forms.CharField(
                label=_("Note"), required=False, max_length=rules.LONGEST_NOTE
            )

    def clean(self) -> None:
        if self.also - {each.person.pk for each in self.briefs}:
            raise forms.ValidationError(
                _("Someone whom you ticked is no longer among your staff. Check the list.")
            )

    def rows(self) -> list[Row]:
        found = []
        for brief in self.briefs:
            pk, offered = brief.person.pk, {each.reference: each for each in brief.topics}
            ticked = self[f"topics_{pk}"].data if self.is_bound else list(offered)
            topics = [
                (offered.get(each, Topic(each)), each in ticked)
                for each in dict.fromkeys([*offered, *ticked])
            ]
            found.append(Row(brief, self[f"person_{pk}"], topics, self[f"other_{pk}"], self[f"note_{pk}"]))
        return found

    def terms(self) -> dict[str, Any]:
        entered = self.cleaned_data
        lines = [
            Line(
                brief.person,
                [*entered[f"topics_{pk}"], entered[f"other_{pk}"], entered["topic"]],
                entered[f"note_{pk}"],
            )
            for brief in self.briefs
            if entered[f"person_{(pk := brief.person.pk)}"]
        ]
        if (other := entered["someone_else"]) and other.pk not in self.also:
            lines.append(Line(other, [entered["topic"]]))
        return {"lines": lines, "visited_on": entered["visited_on"], "remark": entered["remark"]}


class PaperForm(forms.Form):
    people = forms.ModelMultipleChoiceField(
        Person.objects.none(), label=_("Who has signed the sheet?"), widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, user: Person, visit: Visit, **options: Any) -> None:
        super().__init__(*args, **options)
        # Someone may acknowledge on their phone while this page is open.
        lines = visit.counsellings.all() if self.is_bound else visit.counsellings.unacknowledged()
        field = self.fields["people"]
        assert isinstance(field, forms.ModelMultipleChoiceField)
        field.queryset = Person.objects.filter(pk__in=lines.values("person")).exclude(pk=user.pk)
