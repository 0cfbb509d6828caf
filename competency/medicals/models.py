"""No diagnosis is kept."""

from typing import Self

from django.db import models
from django.db.models import F, Q
from django.utils import timezone

from competency.certificates.models.certificate import SignedRecord
from competency.medicals.rules import MedicalClass
from competency.requirements.models import Voiding
from core.audit.models import AppendOnly
from core.dates import show_day
from core.staff.models import Person, Signature
from core.staff.models.reach import Reach
from core.staff.roles import Role

RECORDERS = (Role.TI, Role.SAFETY, Role.AREA)
RESULT_READERS = (*RECORDERS, Role.AUDITOR)


def in_confidence_of(user: Person) -> Reach:
    """Those whose result, class and scan the user may see."""
    return Reach(user.pk, frozenset(user.place_ids(*RESULT_READERS)))


class MedicalQuerySet(models.QuerySet["Medical"]):
    def visible_to(self, user: Person) -> Self:
        return self.filter(in_confidence_of(user).takes_in("person__"))

    def not_voided(self) -> Self:
        return self.filter(voiding=None)


class Medical(SignedRecord):
    person = models.ForeignKey(Person, models.PROTECT, related_name="medicals")
    examined_on = models.DateField()
    fit = models.BooleanField()
    # Where the doctor named none, the one that their cadre then needed.
    medical_class = models.CharField(max_length=3, choices=MedicalClass)
    spectacles = models.BooleanField(default=False)
    # The doctor's date, or else the one that follows from `born_on`. Empty if unfit.
    next_due = models.DateField(null=True, blank=True)
    born_on = models.DateField(null=True, blank=True)
    scan = models.CharField(max_length=80, blank=True)

    objects = MedicalQuerySet.as_manager()

    class Meta:
        ordering = ["-examined_on", "fit", "-id"]
        constraints = [
            *SignedRecord.Meta.constraints,
            models.CheckConstraint(
                condition=Q(fit=True, next_due__isnull=False, next_due__gte=F("examined_on"))
                | Q(fit=False, next_due=None),
                name="only_fit_has_a_due_date",
            ),
        ]

    def __str__(self) -> str:
        return f"medical of {show_day(self.examined_on)}"


class MedicalVoiding(Voiding):
    medical = models.OneToOneField(Medical, models.PROTECT, related_name="voiding")

    def __str__(self) -> str:
        return f"void of {self.medical}"

    @property
    def about_id(self) -> int:
        return self.medical.person_id


class DueDateNote(AppendOnly):
    """`Person.medical_due_on` was changed, or an officer signed it. A date with no note is trusted."""

    person = models.ForeignKey(Person, models.PROTECT, related_name="due_date_notes")
    due_on = models.DateField(null=True)
    # Signed by an officer, or set at the server's command line.
    trusted = models.BooleanField()
    signature = models.ForeignKey(Signature, models.PROTECT, null=True, related_name="+")
    entered_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"medical due on {self.due_on}"
