from collections import Counter
from functools import cached_property
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from competency.roster.models import ReserveKind, reserve_kind
from competency.roster.relief.openings import Choice, Opening
from competency.roster.relief.pool import Candidate
from competency.roster.relief.proposal import Proposal, Proposed
from competency.roster.relief.reserves import suggested_for
from competency.roster.rules import hours_of
from core.dates import show_day
from core.pages.fields import DayField
from core.staff.fields import PersonField, ScopedForm
from core.staff.models import Person
from core.staff.posts import Cadre


class ReliefForm(ScopedForm, forms.Form):
    person = PersonField(label=_("Give the post to"))
    take_rest_day = forms.BooleanField(label=_("Even if it takes their rest day"), required=False)


class WhichPost(forms.Form):
    """The address of an empty post."""

    station = forms.IntegerField(min_value=1, max_value=2**62)
    day = DayField()
    code = forms.CharField(max_length=4)
    cadre = forms.ChoiceField(choices=Cadre.choices)


class WhichShifts(forms.Form):
    """The address of "Relieve all"."""

    person = forms.IntegerField(min_value=1, max_value=2**62, required=False)
    station = forms.IntegerField(min_value=1, max_value=2**62, required=False)
    section = forms.IntegerField(min_value=1, max_value=2**62, required=False)
    since = DayField(label=_("From"), required=False)
    until = DayField(label=_("To"), required=False)


class ReservesForm(forms.Form):
    def __init__(self, *args: Any, staff: list[Person], **options: Any) -> None:
        super().__init__(*args, **options)
        self._staff = {f"person-{person.pk}": person for person in staff}
        for name, person in self._staff.items():
            suggested = suggested_for(person)
            hint = gettext("Suggested by the designation “%(text)s”. Save to keep it.")
            self.fields[name] = forms.ChoiceField(
                label=str(person),
                choices=[(_REGULAR, _("Regular staff")), *ReserveKind.choices],
                help_text=hint % {"text": person.designation} if suggested else person.get_post_display(),
            )
            self.initial[name] = str(reserve_kind(person) or suggested or _REGULAR)

    @property
    def kinds(self) -> dict[Person, str]:
        return {
            self._staff[name]: "" if kind == _REGULAR else kind for name, kind in self.cleaned_data.items()
        }


_REGULAR = "regular"
_SHIFT, _NOBODY, _WITH_REST_DAY = "shift-", "-", "r"


class ProposalForm(forms.Form):
    """A reliever for each shift. Give `choices` to `services.give_all`, and `parts/proposal.html` the form.

    A field is named after its shift, so that a page opened earlier can never give another one.
    """

    def __init__(self, *args: Any, proposal: Proposal, **options: Any) -> None:
        super().__init__(*args, **options)
        self.proposal, self._names = proposal, _names([each.opening for each in proposal.shifts])
        self._sent = {name: self.data.get(self.add_prefix(name)) for name in self._names}
        self.many_stations = len({each.opening.station for each in proposal.shifts}) > 1
        self.many_cadres = len({each.opening.cadre for each in proposal.shifts}) > 1
        for name, each in zip(self._names, self.shown.shifts, strict=True):
            able = [each.chosen, *each.others] if each.chosen else each.others
            offered = [*((_value(who), _label(who)) for who in able), (_NOBODY, gettext("Leave unmanned"))]
            label = f"{show_day(each.opening.day)} {hours_of(each.opening)}"
            self.fields[name] = forms.CharField(
                label=label, widget=forms.Select(choices=offered), required=False
            )
            self.initial[name] = _value(each.chosen)

    @cached_property
    def shown(self) -> Proposal:
        """What was sent, where it still can be given. Elsewhere, what is now proposed."""
        pool, plan = self.proposal.pool, {}
        if not (pool and self.is_bound):
            return self.proposal
        for at, (sent, each) in enumerate(zip(self._sent.values(), self.proposal.shifts, strict=True)):
            able = {_value(who): who for who in pool.fit[at] if who.may_give}
            if sent != _NOBODY and (chosen := able.get(sent or "", each.chosen)):
                plan[at] = chosen.person.pk
        return self.proposal.with_plan(plan)

    @property
    def rows(self) -> list[tuple[Proposed, forms.BoundField, str]]:
        """Each shift, its field, and the list to choose from."""
        found = []
        for name, each in zip(self._names, self.shown.shifts, strict=True):
            bound = self[name]
            chooser = bound.field.widget.render(bound.html_name, _value(each.chosen), {"id": bound.auto_id})
            found.append((each, bound, chooser))
        return found

    def clean(self) -> None:
        ours = {self.add_prefix(name) for name in self._names}
        gone = [name for name in self.data if name.startswith(self.add_prefix(_SHIFT)) and name not in ours]
        if any(self.data[name] != _NOBODY for name in gone):
            message = gettext(
                "Nothing is saved. A shift on that page is no longer unmanned. Check those left."
            )
            raise forms.ValidationError(message, code="not_empty")
        if not all(self._sent.values()):
            message = gettext("Nothing is saved. More shifts now need a reliever. Check them below.")
            raise forms.ValidationError(message, code="more_shifts")
        people = self.proposal.pool.people if self.proposal.pool else {}
        known = {str(pk): person for pk, person in people.items()}
        self.choices = []
        for sent, each in zip(map(str, self._sent.values()), self.proposal.shifts, strict=True):
            if person := known.get(sent.removesuffix(_WITH_REST_DAY)):
                self.choices.append(Choice(each.opening, person, sent.endswith(_WITH_REST_DAY)))
            elif sent != _NOBODY:
                message = gettext("Nothing is saved. The reliever for %(shift)s is no longer available.")
                raise forms.ValidationError(message % {"shift": each.opening}, code="unknown_person")


def _names(openings: list[Opening]) -> list[str]:
    names, seen, now = [], Counter[str](), timezone.now()
    for each in openings:
        # What is left of a shift under way shrinks by the minute.
        starts = int(each.starts_at.timestamp()) // 60 if each.starts_at > now else 0
        name = f"{_SHIFT}{each.station.pk}-{each.cadre}-{starts}-{int(each.ends_at.timestamp()) // 60}"
        seen[name] += 1
        names.append(f"{name}-{seen[name]}")
    return names


def _value(candidate: Candidate | None) -> str:
    """It says whether a rest day was shown, so that none is taken unseen."""
    if candidate is None:
        return _NOBODY
    return f"{candidate.person.pk}{_WITH_REST_DAY if candidate.takes_rest_day else ''}"


def _label(candidate: Candidate) -> str:
    place = candidate.person.place
    notes = [
        candidate.person.name,
        place.code if place else "",
        gettext("Takes their rest day") if candidate.takes_rest_day else "",
        gettext("No assurance for this station") if candidate.knows_station is False else "",
    ]
    return " · ".join(filter(None, notes))
