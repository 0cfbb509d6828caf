from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from competency.oversight.assessments import photos
from competency.oversight.assessments.findings import LONGEST_NOTE, USUAL, Mark
from competency.oversight.models import Checklist, ChecklistVersion
from competency.oversight.rules import Finding
from core import uploads
from core.errors import Refusal
from core.pages.far_dates import FarDatesForm
from core.pages.fields import DayField, KeptFileField, KeptFileInput, RemarkField
from core.pages.lists import Filters, any_of
from core.staff.models import Person, Place
from core.staff.roles import Role


class PhotoInput(KeptFileInput):
    template_name = "oversight/assessments/photo_input.html"

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        # The tick names the photo that it removes, so it cannot remove one chosen in its place.
        value = super().value_from_datadict(data, files, name)
        return None if value == data.get(f"{name}_removed") else value


class PhotoField(KeptFileField):
    def __init__(self, **options: Any) -> None:
        super().__init__(kinds=photos.KINDS, required=False, **options)
        # By type and not by ending, so that a phone offers its camera.
        self.widget = PhotoInput({"accept": "image/jpeg,image/png", "data-photo": photos.LONGEST_SIDE})

    def to_python(self, value: Any) -> str:
        if isinstance(value, UploadedFile):
            try:
                small = photos.cleaned(value.read(uploads.MAX_MEGABYTES * 2**20 + 1))
            except Refusal as refusal:
                raise forms.ValidationError(str(refusal)) from None
            value = SimpleUploadedFile("photo.jpg", small)
        return super().to_python(value)


class AssessmentForm(FarDatesForm):
    usual = USUAL

    observed_on = DayField(label=_("Observed on"))
    place = forms.ModelChoiceField(
        Place.objects.none(), label=_("Place"), required=False, empty_label=_("Where they are posted")
    )
    remark = RemarkField(label=_("Remark"), required=False)

    def __init__(
        self, *args: Any, checklist: ChecklistVersion, person: Person, assessor: Person, **options: Any
    ) -> None:
        super().__init__(*args, **options)
        nearby = Place.objects.stations().filter(parent=person.place.parent_id if person.place else None)
        institutes = assessor.place_ids(Role.PRINCIPAL, Role.INSTRUCTOR)
        place: Any = self.fields["place"]
        place.queryset = Place.objects.filter(Q(pk__in=nearby) | Q(pk__in=institutes))
        self.items = list(checklist.items.select_related("clause__version__rule__book"))
        for number, item in enumerate(self.items, 1):
            name = _("Item %(number)s") % {"number": number}
            self.fields[f"finding_{item.pk}"] = forms.ChoiceField(
                label=name,
                choices=Finding.choices,
                widget=forms.RadioSelect,
                error_messages={"required": _("Choose met, not met or not seen.")},
            )
            self.fields[f"note_{item.pk}"] = RemarkField(
                label=f"{name}, {_('Note')}", required=False, max_length=LONGEST_NOTE, rows=2
            )
            self.fields[f"photo_{item.pk}"] = PhotoField(label=f"{name}, {_('Photo')}")

    def rows(self) -> Iterator[dict[str, Any]]:
        for item in self.items:
            finding, note, photo = (self[f"{part}_{item.pk}"] for part in ("finding", "note", "photo"))
            is_open = finding.data == Finding.NOT_MET or note.data or photo.data
            yield {"item": item, "finding": finding, "note": note, "photo": photo, "is_open": bool(is_open)}

    def clean(self) -> dict[str, Any]:
        findings = {}
        for item in self.items:
            names = [f"{part}_{item.pk}" for part in ("finding", "note", "photo")]
            mark = findings[item.pk] = Mark(*(self.cleaned_data.pop(name, "") for name in names))
            if mark.lacks_evidence and not any(name in self.errors for name in names):
                self.add_error(names[1], _("Say what was not met, in a note or a photo."))
        return {**self.cleaned_data, "findings": findings}


class AssessmentFilters(Filters):
    checklist = forms.TypedChoiceField(label=_("Checklist"), required=False, coerce=int)
    place = forms.ModelChoiceField(
        Place.objects.none(), label=_("Station"), required=False, empty_label=_("All")
    )
    result = forms.ChoiceField(
        label=_("Result"),
        required=False,
        choices=any_of([("met", _("Met")), ("not_met", Finding.NOT_MET.label), ("voided", _("Voided"))]),
    )

    def __init__(self, *args: Any, user: Person, **options: Any) -> None:
        super().__init__(*args, **options)
        fields: Any = self.fields
        versions = ChecklistVersion.objects.filter(checklist__in=Checklist.objects.visible_to(user))
        titles = {each.checklist_id: str(each) for each in versions.order_by("number")}
        fields["checklist"].choices = any_of(sorted(titles.items(), key=lambda pair: pair[1]))
        fields["place"].queryset = Place.objects.visible_to(user).stations()
