"""The lines that an officer signs about a medical."""

from django.db.models import TextChoices
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from competency.certificates.facts import holder_facts
from competency.medicals.models import DueDateNote, Medical
from core.staff.signing import Fact


class Result(TextChoices):
    FIT = "fit", pgettext_lazy("medical", "Fit")
    UNFIT = "unfit", pgettext_lazy("medical", "Unfit")


class Spectacles(TextChoices):
    NEEDED = "needed", _("Must be worn on duty")
    NOT_NEEDED = "not_needed", _("Not needed")


def medical_facts(medical: Medical) -> list[Fact]:
    return [
        *holder_facts(medical.person),
        Fact("examined_on", pgettext_lazy("medical", "Examined on"), medical.examined_on),
        Fact("result", _("Result"), Result.FIT if medical.fit else Result.UNFIT),
        Fact("medical_class", _("Medical class"), str(medical.medical_class)),
        Fact(
            "spectacles", _("Spectacles"), Spectacles.NEEDED if medical.spectacles else Spectacles.NOT_NEEDED
        ),
        Fact("next_due", _("Next medical due on"), medical.next_due),
        Fact("born_on", _("Date of birth"), medical.born_on),
        Fact("scan", _("Fingerprint of the scan"), medical.scan),
    ]


def due_date_facts(note: DueDateNote) -> list[Fact]:
    return [*holder_facts(note.person), Fact("due_on", _("Medical due on"), note.due_on)]
