"""The administrator's forms."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.dates import today
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField
from core.pages.lists import Filters, any_of
from core.staff import usual_dates
from core.staff.fields import PersonField, PlaceField, ScopedForm
from core.staff.mobile_field import MobileField
from core.staff.models import Place
from core.staff.posts import Cadre, Post
from core.staff.reviewed_forms import ReviewedForm
from core.staff.roles import PARENT_KIND, PlaceKind, Role
from core.staff.services.policy import MEDICAL_CLASSES, USUAL_MEDICAL_CLASS

_ONCE_JOINED = _("Today or earlier. Enter a posting once the person has joined.")


class PersonForm(ScopedForm, forms.Form):
    employee_id = forms.CharField(
        label=_("Employee ID"), max_length=30, help_text=_("Keep any leading zeros.")
    )
    name = forms.CharField(label=_("Name"), max_length=120)
    post = forms.ChoiceField(
        label=_("Operating post"), required=False, choices=[("", _("Not operating staff")), *Post.choices]
    )
    designation = forms.CharField(
        label=_("Designation"),
        required=False,
        max_length=120,
        help_text=_("As it should stand under a signature, such as DGM (Safety)."),
    )
    grade = forms.CharField(label=_("Grade"), required=False, max_length=10, help_text=_("Such as E1 or N2."))
    username = forms.CharField(label=_("User name"), required=False, max_length=30)
    mobile = MobileField()
    email = forms.EmailField(label=_("Email"), required=False, max_length=254)
    medical_due_on = DayField(
        label=_("Medical due on"),
        required=False,
        help_text=_("It counts until a medical is recorded. An officer may have to sign a change."),
    )


class NewPersonForm(PersonForm):
    place = PlaceField(label=_("Posted at"), required=False)
    posted_on = DayField(label=_("Posted since"), required=False, initial=today, help_text=_ONCE_JOINED)

    field_order = ["employee_id", "name", "post", "designation", "grade", "place", "posted_on"]


class ChangePersonForm(PersonForm, FarDatesForm, ReviewedForm):
    usual = usual_dates.LEAVING

    left_on = DayField(label=_("Last day of service"), required=False)
    disabled = forms.BooleanField(label=_("Disable this account"), required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for name in ("post", "left_on"):
            self.fields[name].help_text = _(
                "Only to put right a mistake. For a promotion or a retirement, enter an order."
            )


class PlaceForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=120)
    name_hi = forms.CharField(
        label=_("Name in Hindi"), max_length=120, required=False, widget=forms.TextInput({"lang": "hi"})
    )

    def __init__(self, *args: Any, kind: str, **options: Any) -> None:
        super().__init__(*args, **options)
        if kind in PARENT_KIND:
            parent = self.fields["parent"] = PlaceField(label=_("Lies in"))
            parent.queryset = Place.objects.filter(kind=PARENT_KIND[kind])
        if kind == PlaceKind.STATION:
            self.fields["code"] = forms.CharField(label=_("Station code"), max_length=12)
        if kind == PlaceKind.INSTITUTE:
            self.fields["code"] = forms.CharField(
                label=_("Certificate series"),
                max_length=12,
                help_text=_("The letters with which its numbers begin: DTI gives DTI/26/0001."),
            )
            self.fields["is_dfccil_institute"] = forms.BooleanField(
                label=_("This is the DFCCIL Training Institute"),
                required=False,
                help_text=_("Leave it unticked for a zonal or divisional institute."),
            )


class AppointmentForm(ScopedForm, FarDatesForm):
    usual = usual_dates.APPOINTMENT

    person = PersonField(label=_("Person"))
    role = forms.ChoiceField(label=_("Role"), choices=[("", _("Choose")), *Role.choices])
    place = PlaceField(
        required=False,
        help_text=_("Leave it empty for an administrator, or an auditor of the whole railway."),
    )
    first_day = DayField(label=_("First day"), initial=today)
    last_day = DayField(
        label=_("Last day"), required=False, help_text=_("For holding charge during someone's leave.")
    )


class EndAppointmentForm(FarDatesForm, ReviewedForm):
    usual = usual_dates.ENDING

    last_day = DayField(label=_("Last day"), required=False, help_text=_("Leave it empty to end it at once."))


class PolicyForm(forms.Form):
    commissioned_on = DayField(
        label=_("DFCCIL Training Institute commissioned on"),
        required=False,
        help_text=_("From this day other institutes issue no more certificates (SR 93(1)/1(a))."),
    )
    case_window_days = forms.IntegerField(
        label=_("Days before validity ends from which an extension case can open"), min_value=0, max_value=365
    )
    evidence_days = forms.IntegerField(
        label=_("Days for which a passed exam counts as evidence"), min_value=1, max_value=365
    )
    rest_between_hours = forms.IntegerField(
        label=_("Least hours of rest between duties"),
        min_value=0,
        max_value=24,
        help_text=_(
            "This and the next two limits only warn, and never stop a duty. Indian Railways practice "
            "is 10, 54 and 30 hours."
        ),
    )
    weekly_work_hours = forms.IntegerField(
        label=_("Most hours of work in a week, averaged over 14 days"), min_value=1, max_value=168
    )
    weekly_rest_hours = forms.IntegerField(
        label=_("Least hours of unbroken rest in each week from Sunday"), min_value=0, max_value=72
    )
    medical_first_age = forms.IntegerField(label=_("First age"), min_value=18, max_value=70)
    medical_first_years = forms.IntegerField(
        label=_("Years between medicals under the first age"), min_value=1, max_value=10
    )
    medical_second_age = forms.IntegerField(label=_("Second age"), min_value=18, max_value=70)
    medical_second_years = forms.IntegerField(
        label=_("Years between medicals under the second age"), min_value=1, max_value=10
    )
    medical_last_years = forms.IntegerField(
        label=_("Years between medicals after that"),
        min_value=1,
        max_value=10,
        help_text=_(
            "Indian Railways practice is 4 years to age 45, 2 years to 55, then 1. "
            "Due dates already recorded do not change."
        ),
    )
    special_medical_days = forms.IntegerField(
        label=_("Days away after which a special medical is due"), min_value=30, max_value=365
    )
    assurance_absence_days = forms.IntegerField(
        label=_("Days of absence after which an assurance is signed afresh"), min_value=1, max_value=365
    )
    visit_months_d = forms.IntegerField(
        label=_("Months between visits for grade D"), min_value=1, max_value=24
    )
    visit_months_c = forms.IntegerField(
        label=_("Months between visits for grade C"), min_value=1, max_value=24
    )
    visit_months = forms.IntegerField(
        label=_("Months between visits for other staff"), min_value=1, max_value=24
    )
    grading_months = forms.IntegerField(label=_("Months between gradings"), min_value=1, max_value=24)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        stored = self.initial.get("medical_classes", {})
        for cadre in Cadre:
            choices = [(each, each) for each in MEDICAL_CLASSES]
            self.fields[f"class_{cadre}"] = forms.ChoiceField(label=cadre.label, choices=choices)
            self.initial[f"class_{cadre}"] = stored.get(cadre, USUAL_MEDICAL_CLASS)
        # A page from before an upgrade does not send them all.
        for name, field in self.fields.items():
            if (
                self.is_bound
                and name not in self.data
                and name.startswith(("medical", "special", "assurance", "class", "visit", "grading"))
            ):
                field.disabled = True

    def class_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.fields if name.startswith("class_") or name == "confirm"]

    def clean(self) -> dict[str, Any]:
        entered = dict(self.cleaned_data)
        classes = {cadre: entered.pop(f"class_{cadre}", USUAL_MEDICAL_CLASS) for cadre in Cadre.values}
        rank = MEDICAL_CLASSES.index
        raised = [
            cadre for cadre, each in classes.items() if rank(each) < rank(self.initial[f"class_{cadre}"])
        ]
        if raised and not self.errors and not self.data.get("confirm"):
            self.fields["confirm"] = forms.BooleanField(label=_("Yes, raise the class"), required=False)
            message = _("Everyone in this cadre who was found fit only in a lower class is stopped at once.")
            self.add_error(f"class_{raised[0]}", message)
        return entered | {"medical_classes": classes}


class PeopleFilters(ScopedForm, Filters):
    place = PlaceField(required=False, empty_label=_("All"))


class PlaceFilters(Filters):
    kind = forms.ChoiceField(label=_("Kind"), required=False, choices=any_of(PlaceKind.choices))


class AppointmentFilters(Filters):
    role = forms.ChoiceField(label=_("Role"), required=False, choices=any_of(Role.choices))
    ended = forms.BooleanField(label=_("Include ended ones"), required=False)
