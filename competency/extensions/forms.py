from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from competency.certificates import practicals
from competency.certificates.forms import assessment_field
from competency.certificates.services.extending import grantable_days
from competency.extensions import permissions
from competency.extensions.models import Case, CaseQuerySet, RouteName
from competency.extensions.rules import Action, State
from core.dates import show_day, today
from core.pages.fields import DayField, RemarkField
from core.pages.lists import Filters, any_of
from core.staff.fields import PlaceField, ScopedForm
from core.staff.models import Person
from quizzes.attempts.models import Attempt
from quizzes.attempts.results import evidence


class CaseFilters(ScopedForm, Filters):
    place = PlaceField(required=False, empty_label=_("All"))
    route = forms.ChoiceField(label=_("Cadre"), choices=any_of(RouteName.choices), required=False)

    def __init__(self, *args: Any, states: list[State], **options: Any) -> None:
        super().__init__(*args, **options)
        choices = any_of((state.value, state.label) for state in states)
        self.fields["state"] = forms.ChoiceField(label=_("Status"), choices=choices, required=False)

    def narrow(self, cases: CaseQuerySet) -> CaseQuerySet:
        chosen = self.chosen()
        if "q" in chosen:
            cases = cases.filter(person__in=Person.objects.search(chosen.pop("q")))
        if "place" in chosen:
            cases = cases.filter(person__in=Person.objects.posted_in(chosen.pop("place")))
        return cases.filter(**chosen)


class OpenForm(forms.Form):
    circumstances = RemarkField(
        label=_("Exceptional circumstances"),
        help_text=_("Why could no refresher course be booked in time?"),
        rows=4,
    )


class FindingForm(forms.Form):
    action = forms.TypedChoiceField(
        label=_("Their knowledge is"),
        choices=[
            (Action.ENDORSE, _("Satisfactory: I recommend extension")),
            (Action.FAIL, _("Not satisfactory: this ends the case")),
        ],
        coerce=Action,
        widget=forms.RadioSelect,
    )
    examined_on = DayField(label=_("Examined on"), initial=today)
    remark = RemarkField(
        label=_("Remark"), help_text=_("If the extension is granted, this goes on the certificate.")
    )

    def __init__(self, *args: Any, case: Case, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        if joint := case.endorsements:
            self.fields["examined_on"].initial = joint[0].examined_on
            self.fields["examined_on"].help_text = _(
                "The day on which you and the other examiner examined together."
            )
        if exams := evidence.usable_for([case.person])[case.person_id]:
            self.fields["exam"] = forms.ModelChoiceField(
                Attempt.objects.for_listing().filter(pk__in=[exam.pk for exam in exams]),
                label=_("Attach a passed exam"),
                empty_label=_("None"),
                required=False,
            )
        choices = practicals.choices(practicals.keeper().recent([case.person])[case.person_id])
        # One that was chosen and has since been voided must be refused, and not quietly dropped.
        if choices or self.data.get("assessment"):
            self.fields["assessment"] = assessment_field(practicals.LABEL, choices)
        if len(roles := permissions.examiner_roles(user, case)) > 1 or (roles and self.data.get("role")):
            held = [(role.value, role.label) for role in roles]
            self.fields["role"] = forms.ChoiceField(
                label=_("Sign as"), choices=held, widget=forms.RadioSelect
            )


class DecisionForm(forms.Form):
    action = forms.TypedChoiceField(
        label=_("Your decision"),
        choices=[
            (Action.GRANT, _("Grant the extension")),
            (Action.SEND_BACK, _("Send back for fresh endorsements")),
            (Action.REFUSE, _("Refuse the extension")),
        ],
        coerce=Action,
        widget=forms.RadioSelect,
    )
    last_day = DayField(label=_("Extend to"))
    remark = RemarkField(label=_("Remark"), help_text=_("Needed if you send back or refuse."), required=False)

    def __init__(self, *args: Any, case: Case, **options: Any) -> None:
        super().__init__(*args, **options)
        first, last = grantable_days(case.certificate)
        self.fields["last_day"].initial = last
        self.fields["last_day"].required = self.data.get("action", Action.GRANT) == Action.GRANT
        hint = _("Needed if you grant. Any day from %(first)s to %(last)s.")
        self.fields["last_day"].help_text = hint % {"first": show_day(first), "last": show_day(last)}
