"""Form fields that read what people really type."""

from collections.abc import Collection, Mapping
from datetime import date, datetime, time
from typing import Any

from django import forms
from django.core import signing
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from core import uploads
from core.dates import at, end_of, show_day
from core.errors import Refusal
from core.sheets.cells import CellError, as_date, as_time, is_end_of_day


class DayField(forms.Field):
    """Typed day first. A browser's own date box would follow its locale, which may put the month first."""

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "short", "placeholder": _("dd.mm.yyyy"), "autocomplete": "off"}

    def prepare_value(self, value: Any) -> Any:
        return show_day(value) if isinstance(value, date) else value

    def to_python(self, value: Any) -> date | None:
        try:
            return as_date(value)
        except CellError as error:
            raise forms.ValidationError(str(error)) from None


class ClockField(forms.Field):
    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"class": "short", "placeholder": "06:00", "autocomplete": "off"}

    def prepare_value(self, value: Any) -> Any:
        return f"{value:%H:%M}" if isinstance(value, time) else value

    def to_python(self, value: Any) -> time | None:
        try:
            return as_time(value)
        except CellError as error:
            raise forms.ValidationError(str(error)) from None


def moment_in(form: forms.BaseForm, day: str, clock: str) -> datetime:
    """A valid form's day and time, by their fields' names. 24:00 is the end of that day."""
    if is_end_of_day(form[clock].data or ""):
        return end_of(form.cleaned_data[day])
    return at(form.cleaned_data[day], form.cleaned_data[clock])


class RemarkField(forms.CharField):
    """A few lines, such as a reason."""

    def __init__(self, *, max_length: int = 2000, rows: int = 3, **options: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class KeptFileInput(forms.FileInput):
    template_name = "parts/kept_file.html"
    kept = ""

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        return files.get(name) or data.get(f"{name}_kept")

    def use_required_attribute(self, initial: Any) -> bool:
        return not self.kept

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"kept": self.kept}


class KeptFileField(forms.Field):
    """A file that stays attached through an error or a review page. It cleans to its stored name."""

    widget: KeptFileInput

    def __init__(self, *, kinds: Collection[str] | None, **options: Any) -> None:
        accept = {"accept": ",".join(f".{kind}" for kind in kinds)} if kinds else {}
        super().__init__(widget=KeptFileInput(accept), **options)
        self.kinds = kinds

    def to_python(self, value: Any) -> str:
        if not value:
            return ""
        signer = signing.Signer(salt=f"upload {self.kinds}")
        try:
            if isinstance(value, UploadedFile):
                name = uploads.store(value.read(uploads.MAX_MEGABYTES * 2**20 + 1), self.kinds)
            else:
                name = signer.unsign(value)
                uploads.renew(name)
                if not uploads.is_whole(name):
                    raise forms.ValidationError(_("Attach the file again."))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        except signing.BadSignature:
            raise forms.ValidationError(_("Attach the file again.")) from None
        self.widget.kept = signer.sign(name)
        return name
