"""The memo that goes with the person to the doctor. It gives no earlier result."""

from datetime import date

from django.utils import translation
from django.utils.translation import gettext_noop
from django_stubs_ext import StrOrPromise

from competency.medicals.rules import class_needed
from core import pdf
from core.dates import show, today
from core.staff.models import Person, Policy

_WORDS = {
    "title": gettext_noop("Memo for periodical medical examination"),
    "to": gettext_noop("To the medical officer"),
    "request": gettext_noop("Please examine this employee for the class stated, and return this memo."),
    "employee": gettext_noop("Signature of the employee"),
    "sender": gettext_noop("Signature and stamp of the sending officer"),
    "reply": gettext_noop("To be filled in by the doctor. Please give no diagnosis."),
    "doctor": gettext_noop("Signature and stamp of the doctor"),
}
_REPLY = (
    gettext_noop("Date of the medical"),
    gettext_noop("Fit or unfit"),
    gettext_noop("Medical class"),
    gettext_noop("Spectacles"),
    gettext_noop("Next medical due on"),
)


def _in_both(message: str) -> list[str]:
    def worded(language: str) -> str:
        with translation.override(language):
            return translation.gettext(message)

    return [worded("hi"), worded("en")]


def memo_for(person: Person, due_on: date | None, day_off: date | None) -> bytes:
    """What is not known is left blank, to be written in."""
    facts: dict[str, StrOrPromise] = {
        gettext_noop("Date"): show(today()),
        gettext_noop("Name"): person.name,
        gettext_noop("Employee ID"): person.employee_id,
        gettext_noop("Operating post"): person.get_post_display(),
        gettext_noop("Posted at"): str(person.place or ""),
        gettext_noop("Class that the post needs"): str(
            class_needed(person.cadre or "", Policy.current().medical_classes)
        ),
        gettext_noop("Medical due on"): show(due_on),
        gettext_noop("Day of the examination"): show(day_off),
        gettext_noop("Date of birth"): "",
        gettext_noop("Marks of identification"): "",
    }
    data = {
        **{name: _in_both(message) for name, message in _WORDS.items()},
        "facts": [[_in_both(label), value] for label, value in facts.items()],
        "blanks": [[_in_both(label), ""] for label in _REPLY],
    }
    return pdf.render("medicals/memo.typ", data)
